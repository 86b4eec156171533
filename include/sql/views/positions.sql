-- free_pence is the agent's money at Griffin: all that we owe them, less what has yet to arrive
-- there or is already leaving. Below zero, clawbacks have taken more than the reserve held.
-- Whatever only a webhook has reported may lower free_pence. It never raises it, and it never adds
-- to collateral_owed_pence.
CREATE OR REPLACE VIEW positions AS
SELECT
    o.organisation,
    b.modulr_pence,
    b.in_transit_pence,
    b.holding_pence,
    greatest(b.collateral_owed_pence - k.unconfirmed_settled_pence, 0) AS collateral_owed_pence,
    t.sweeping_pence,
    t.forwarding_pence,
    b.agent_pence - b.in_transit_pence - t.sweeping_pence - t.forwarding_pence - (
        -- The order keeps this on its index. Just after a large sweep, the planner still expects
        -- many rows, and would read the whole table before each forward.
        SELECT coalesce(sum(c.to_sweep_pence ORDER BY c.presented_on), 0)::bigint
        FROM collections AS c
        WHERE c.organisation = o.organisation AND c.to_sweep_pence > 0
    ) - k.unconfirmed_cancelled_pence - u.paid_again_pence AS free_pence,
    -- How much of what has been taken off free_pence rests on a webhook alone.
    k.unconfirmed_claimed_pence + u.returned_pence AS unconfirmed_pence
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
CROSS JOIN
    LATERAL (
        SELECT
            coalesce(sum(r.amount_pence) FILTER (WHERE r.kind = 'sweep'), 0)::bigint
                AS sweeping_pence,
            coalesce(sum(r.amount_pence) FILTER (WHERE r.kind = 'forward'), 0)::bigint
                AS forwarding_pence
        FROM transfers AS r
        WHERE r.organisation = o.organisation AND r.state IN ('planned', 'sent')
    ) AS t
CROSS JOIN
    LATERAL (
        SELECT
            coalesce(sum(m.amount_pence) FILTER (WHERE m.status = 'SETTLED'), 0)::bigint
                AS unconfirmed_settled_pence,
            coalesce(sum(m.amount_pence) FILTER (WHERE m.disputed), 0)::bigint
                AS unconfirmed_cancelled_pence,
            coalesce(sum(m.amount_pence) FILTER (WHERE m.polled_status IS NULL), 0)::bigint
                AS unconfirmed_claimed_pence
        FROM claims AS m
        WHERE m.organisation = o.organisation AND m.polled_status IS DISTINCT FROM m.status
    ) AS k
CROSS JOIN LATERAL (
    SELECT
        coalesce(sum(c.swept_pence) FILTER (WHERE c.paid AND NOT c.confirmed), 0)::bigint
            AS paid_again_pence,
        coalesce(sum(c.swept_pence) FILTER (WHERE EXISTS (
            SELECT 1 FROM clawbacks AS w
            WHERE w.collection_id = c.collection_id AND w.claim_id IS NULL AND NOT w.confirmed
        )), 0)::bigint AS returned_pence
    FROM collections AS c
    WHERE c.organisation = o.organisation AND c.unconfirmed_events IS NOT NULL AND c.swept_pence > 0
) AS u;
