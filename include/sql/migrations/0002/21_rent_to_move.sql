-- Rent that left an account other than by a sweep or a forward.
CREATE TABLE hand_payments (
    organisation text NOT NULL REFERENCES organisations,
    -- The bank's reference. One payment to an agent may carry many collections.
    reference text NOT NULL,
    collection_id bigint NOT NULL REFERENCES collections,
    paid_to text NOT NULL CHECK (paid_to IN ('payer', 'agent')),
    paid_from ledger_account NOT NULL CHECK (paid_from IN ('modulr', 'holding')),
    amount_pence bigint NOT NULL CHECK (amount_pence > 0),
    recorded_at timestamptz NOT NULL,
    PRIMARY KEY (organisation, reference, collection_id)
);

CREATE INDEX hand_payments_of ON hand_payments (collection_id);

-- The part of a collection that a claim takes. The claim is spread over them, oldest first.
ALTER TABLE claimed_collections ADD amount_pence bigint;

UPDATE claimed_collections AS l SET amount_pence = s.pence
FROM (
    SELECT
        m.collection_id, m.claim_id,
        greatest(least(
            c.amount_pence,
            k.amount_pence + c.amount_pence - sum(c.amount_pence)
                OVER (PARTITION BY m.claim_id ORDER BY c.collection_date, c.collection_id)
        ), 0) AS pence
    FROM claimed_collections AS m
    INNER JOIN claims AS k ON m.claim_id = k.claim_id
    INNER JOIN collections AS c ON m.collection_id = c.collection_id
) AS s
WHERE l.collection_id = s.collection_id AND l.claim_id = s.claim_id;

ALTER TABLE claimed_collections ALTER amount_pence SET NOT NULL;

UPDATE clawbacks AS k SET amount_pence = nullif(l.amount_pence, 0)
FROM claimed_collections AS l
WHERE k.collection_id = l.collection_id AND k.claim_id = l.claim_id;

ALTER TABLE collections
-- What has been taken out of its rent: by claims, and by hand from each of the two accounts.
ADD claimed_pence bigint NOT NULL DEFAULT 0,
ADD paid_from_modulr_pence bigint NOT NULL DEFAULT 0,
ADD paid_from_holding_pence bigint NOT NULL DEFAULT 0,
-- What is left for each leg to move.
ADD to_sweep_pence bigint NOT NULL GENERATED ALWAYS AS (
    CASE
        WHEN paid
            THEN greatest(amount_pence - claimed_pence - paid_from_modulr_pence - swept_pence, 0)
        ELSE 0
    END
) STORED,
ADD to_forward_pence bigint NOT NULL GENERATED ALWAYS AS (
    CASE
        WHEN paid
            THEN greatest(
                least(swept_pence, amount_pence - claimed_pence - paid_from_modulr_pence)
                - paid_from_holding_pence - forwarded_pence,
                0
            )
        ELSE 0
    END
) STORED,
DROP CONSTRAINT collections_funds_stage_check,
ADD CHECK (funds_stage IN ('swept', 'held', 'forwarded', 'paid_by_hand'));

UPDATE collections AS c SET claimed_pence = least(s.pence, c.amount_pence)
FROM (
    SELECT l.collection_id, sum(l.amount_pence) AS pence FROM claimed_collections AS l
    INNER JOIN claims AS k ON l.claim_id = k.claim_id
    WHERE k.status <> 'CANCELLED' OR k.disputed
    GROUP BY l.collection_id
) AS s
WHERE c.collection_id = s.collection_id;

DROP INDEX collections_to_sweep, collections_to_forward;

CREATE INDEX collections_to_sweep ON collections (organisation, presented_on, collection_id)
WHERE to_sweep_pence > 0;
CREATE INDEX collections_to_forward ON collections (organisation, presented_on, collection_id)
WHERE to_forward_pence > 0;
CREATE INDEX collections_paid ON collections (organisation, presented_on) WHERE paid;

ALTER TABLE transfers
-- Found at a bank after a restore, so the rent that it carried had to be worked out.
ADD adopted boolean NOT NULL DEFAULT FALSE,
-- Set when a person, and not the bank, said what became of it.
ADD marked_by text;

UPDATE transfers AS t SET adopted = TRUE
WHERE t.kind = 'forward' AND t.state <> 'unrecorded' AND t.amount_pence > (
    SELECT coalesce(sum(i.amount_pence), 0) FROM transfer_items AS i
    WHERE i.reference = t.reference
);

-- Why the last reconciliation could not check its books. No funds move while this is set.
ALTER TABLE organisations ADD unchecked_because text;
