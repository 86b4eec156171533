-- A mandate's row is landed only when it is news, and the same news can come twice.
INSERT INTO landing.modulr_events (source, payload, fingerprint)
SELECT
    :source, p.payload,
    CASE
        WHEN :source <> 'mandates'
            THEN encode(substr(sha256(convert_to(p.payload::text, 'UTF8')), 1, 16), 'hex')::uuid
    END
FROM jsonb_array_elements(cast(:payloads AS jsonb)) AS p (payload)
ON CONFLICT DO NOTHING;
