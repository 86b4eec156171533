INSERT INTO landing.modulr_events (source, payload, fingerprint)
SELECT
    :source, p.payload,
    encode(substr(sha256(convert_to(:source || p.payload::text, 'UTF8')), 1, 16), 'hex')::uuid
FROM jsonb_array_elements(cast(:payloads AS jsonb)) AS p (payload)
ON CONFLICT DO NOTHING;
