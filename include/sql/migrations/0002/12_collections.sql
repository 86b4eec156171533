DROP TRIGGER frozen ON collections;
DROP INDEX one_live_collection_per_date;

ALTER TABLE collections RENAME period_start TO covers_from;
ALTER TABLE collections RENAME period_end TO covers_until;
ALTER TABLE collections RENAME adoptions TO revision;

ALTER TABLE collections
DROP terms_version,
-- The first and last days that it pays for. A one-off has none, unless it fills a gap.
ALTER covers_from DROP NOT NULL,
ALTER covers_until DROP NOT NULL,
-- Why it is no longer wanted. If Modulr holds it, it stays `submitted` until that is cancelled.
ADD withdrawn_for text,
-- The day on which it was last withdrawn, if Modulr had then to answer the request to send it.
ADD withdrawn_unanswered_on date,
-- A person set its amount, or the days that it covers, so the terms no longer decide them.
ADD amount_amended boolean NOT NULL DEFAULT FALSE,
ADD cover_amended boolean NOT NULL DEFAULT FALSE,
-- While an instalment's days are amended: the first of those that the terms gave it.
ADD nominal_date date,
-- If an amendment came too late to be made: the amount that it asked for.
ADD amended_pence bigint,
-- The reference of a one-off.
ADD reference text,
-- The date that Modulr was asked for, where a later bank holiday has moved the collection on.
ADD booked_for date;

-- Months were calendar months. They become the days from the mandate's day to the next one.
UPDATE collections AS c SET
    covers_from = CASE
        WHEN c.instalment LIKE '%W' THEN c.covers_from ELSE pg_temp.day_in(c.covers_from, n.day)
    END,
    covers_until = CASE
        WHEN c.instalment LIKE '%W' THEN c.covers_until ELSE pg_temp.day_in(c.covers_until, n.day)
    END - 1,
    withdrawn_for = n.withdrawn_for
FROM (
    SELECT
        k.collection_id,
        CASE
            -- A month-end policy, or a record rebuilt from Modulr, moves the due date a little.
            WHEN
                (k.recovered OR m.collection_day > 28)
                AND abs(k.due_date - pg_temp.day_in(k.covers_from, m.collection_day)) <= 4
                THEN m.collection_day
            WHEN k.due_date >= k.covers_from + interval '1 month' THEN 31
            ELSE extract(DAY FROM k.due_date)::integer
        END AS day,
        CASE
            WHEN k.status = 'cancelled' THEN nullif(k.submission_reason, 'CANCELLED_AT_MODULR')
            WHEN
                k.status IN ('scheduled', 'submitted')
                AND NOT is_wanted(m.status, m.end_date, k.due_date)
                THEN 'MANDATE_STOPPED'
        END AS withdrawn_for
    FROM collections AS k
    INNER JOIN mandates AS m ON k.mandate_id = m.mandate_id
) AS n
WHERE c.collection_id = n.collection_id;

DROP FUNCTION is_wanted, pg_temp.day_in;
DROP INDEX collections_recovered;

-- A one-off may share a date with the rent, and so may a collection that is being withdrawn.
CREATE UNIQUE INDEX one_live_collection_per_date ON collections (mandate_id, collection_date)
WHERE submission IN ('scheduled', 'submitted') AND withdrawn_for IS NULL AND instalment < 'X';

-- Each organisation has its own place in the queue, so that they take turns.
CREATE INDEX collections_queued_by_organisation
ON collections (organisation, collection_date, collection_id) WHERE queued;

CREATE INDEX collections_moved ON collections (booked_for) WHERE booked_for IS NOT NULL;

-- Only an amendment, or the adoption of what Modulr holds, raises the revision.
CREATE TRIGGER frozen BEFORE UPDATE OF due_date, amount_pence ON collections
FOR EACH ROW WHEN (
    (old.due_date <> new.due_date OR old.amount_pence <> new.amount_pence)
    AND new.revision = old.revision
)
EXECUTE FUNCTION refuse('A recorded due date and amount are frozen: amend the collection.');

-- What a collection is to become. While Modulr may hold it, the collection keeps the values that
-- were sent. The row goes when a look-up has shown that Modulr holds nothing different.
CREATE TABLE amendments (
    collection_id bigint PRIMARY KEY REFERENCES collections,
    due_date date NOT NULL,
    collection_date date NOT NULL,
    receipt_date date NOT NULL,
    amount_pence bigint NOT NULL CHECK (amount_pence > 0),
    covers_from date,
    covers_until date,
    released_for date,
    cause text NOT NULL
);

-- It was already dead when its collection was last closed, reopened or called back, and so
-- explains no later closure.
ALTER TABLE schedules ADD accounted_for boolean NOT NULL DEFAULT FALSE;

UPDATE schedules AS s SET accounted_for = TRUE
WHERE
    s.state IN ('withdrawn', 'void')
    AND EXISTS (
        SELECT 1 FROM collections AS c
        LEFT JOIN schedules AS l ON c.collection_id = l.collection_id AND l.state = 'live'
        WHERE
            c.collection_id = s.collection_id
            AND (c.submission <> 'submitted' OR l.schedule_id IS NOT NULL)
    );
