-- free_pence is the agent's money at Griffin: all that we owe them, less what has yet to arrive
-- there or is already leaving. Below zero, clawbacks have taken more than the reserve held.
CREATE OR REPLACE VIEW positions AS
SELECT
    o.organisation,
    b.modulr_pence,
    b.in_transit_pence,
    b.holding_pence,
    b.collateral_owed_pence,
    t.sweeping_pence,
    t.forwarding_pence,
    b.agent_pence - b.in_transit_pence - t.sweeping_pence - t.forwarding_pence - (
        SELECT coalesce(sum(c.amount_pence - c.swept_pence), 0)::bigint
        FROM collections AS c
        WHERE
            c.organisation = o.organisation
            AND c.outcome = 'collected' AND c.swept_pence < c.amount_pence
    ) - (
        SELECT coalesce(sum(k.amount_pence), 0)::bigint FROM claims AS k
        WHERE k.organisation = o.organisation AND k.disputed
    ) AS free_pence
FROM organisations AS o
CROSS JOIN
    LATERAL (
        SELECT
            coalesce(max(l.balance_pence) FILTER (WHERE l.account = 'modulr'), 0) AS modulr_pence,
            coalesce(max(l.balance_pence) FILTER (WHERE l.account = 'in_transit'), 0)
                AS in_transit_pence,
            coalesce(max(l.balance_pence) FILTER (WHERE l.account = 'holding'), 0) AS holding_pence,
            coalesce(-max(l.balance_pence) FILTER (WHERE l.account = 'agent'), 0) AS agent_pence,
            coalesce(-max(l.balance_pence) FILTER (WHERE l.account = 'collateral'), 0)
                AS collateral_owed_pence
        FROM ledger_balances AS l
        WHERE l.organisation = o.organisation
    ) AS b
CROSS JOIN LATERAL (
    SELECT
        coalesce(sum(r.amount_pence) FILTER (WHERE r.kind = 'sweep'), 0)::bigint AS sweeping_pence,
        coalesce(sum(r.amount_pence) FILTER (WHERE r.kind = 'forward'), 0)::bigint
            AS forwarding_pence
    FROM transfers AS r
    WHERE r.organisation = o.organisation AND r.state IN ('planned', 'sent')
) AS t;
