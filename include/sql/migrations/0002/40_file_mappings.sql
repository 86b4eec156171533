-- How an organisation's mandate files are read: the --column and --ignore flags that it keeps.
CREATE TABLE file_mappings (
    organisation text PRIMARY KEY REFERENCES organisations,
    -- The heading that holds each column, such as {"amount": "Rent due"}.
    columns jsonb NOT NULL,
    -- A list of headings.
    ignored jsonb NOT NULL
);
