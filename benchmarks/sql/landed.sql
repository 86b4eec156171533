-- Every collection was sent, and its webhook has landed. Three in a hundred are unpaid.
UPDATE collections SET submission = 'submitted', queued = FALSE;

INSERT INTO schedules (schedule_id, collection_id, state)
SELECT 'Q' || collection_id, collection_id, 'live' FROM collections;

INSERT INTO landing.modulr_events (payload)
SELECT
    jsonb_build_object(
        'EventId', gen_random_uuid(), 'EventName', 'DDCOLLECTIONSTATUS',
        'EventTime', '2026-06-03T09:30:00+0000', 'AccountId', 'A2100001', 'CustomerId', '',
        'MandateId', mandate_id, 'MandateReference', 'FLAT' || collection_id,
        'CollectionId', 'K' || collection_id, 'CollectionScheduleId', 'Q' || collection_id,
        'CollectionDate', collection_date, 'Amount', round(amount_pence / 100.0, 2)::text,
        'Currency', 'GBP', 'AccountName', 'A PAYER', 'SortCode', '000000',
        'AccountNumber', '00000000', 'ServiceUserNumber', '000000',
        'DirectDebitDirection', 'Inbound', 'CollectionStatus', 'SUCCESS', 'Representable', FALSE
    ) || CASE
        WHEN mod(collection_id, 100) < 3
            THEN jsonb_build_object(
                'CollectionStatus', 'REPRESENTABLE', 'ReturnReasonCode', 'REFER_TO_PAYER'
            )
        ELSE '{}'
    END
FROM collections
ORDER BY collection_id;
