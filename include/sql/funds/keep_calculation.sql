INSERT INTO reserve_calculations (
    organisation, calculated_at, collected_pence, risk_factor, minimum_pence, required_pence,
    holding_pence, free_pence, forwardable_pence
)
VALUES (
    :organisation, :now, :collected, :risk_factor, :minimum, :required, :holding, :free,
    :forwardable
);
