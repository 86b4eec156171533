UPDATE alerts SET delivered_to = array_append(delivered_to, cast(:channel AS text))
WHERE alert_id = any(:ids);
