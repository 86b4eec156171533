SELECT holding_pence, in_transit_pence, sweeping_pence, forwarding_pence, collateral_owed_pence
FROM positions
WHERE organisation = :organisation;
