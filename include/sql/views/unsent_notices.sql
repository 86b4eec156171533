-- The advance notices that are still wanted, and that the last run could not send.
CREATE OR REPLACE VIEW unsent_notices AS
SELECT
    w.organisation,
    w.mandate_id,
    m.payer_name,
    w.amount_pence,
    w.first_due,
    w.obstacle,
    w.detail,
    w.place
FROM notices_to_send AS w
INNER JOIN mandates AS m ON w.mandate_id = m.mandate_id AND w.organisation = m.organisation
INNER JOIN organisations AS o ON w.organisation = o.organisation
WHERE w.obstacle IS NOT NULL AND o.notices = 'email' AND m.status IN ('active', 'pending');
