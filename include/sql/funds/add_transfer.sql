INSERT INTO transfers (
    reference, organisation, kind, number, amount_pence, state, provider_id, created_at, changed_at
)
VALUES (:reference, :organisation, :kind, :number, :amount_pence, :state, :provider_id, :now, :now)
RETURNING reference, organisation, kind, amount_pence, state, provider_id, created_at;
