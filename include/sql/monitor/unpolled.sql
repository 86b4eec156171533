-- A new organisation has nothing to be polled for until it has sent a collection.
SELECT o.organisation FROM organisations AS o
WHERE
    o.polled_on < :day OR (
        o.polled_on IS NULL AND EXISTS (
            SELECT 1 FROM collections AS c
            WHERE
                c.organisation = o.organisation AND c.status = 'submitted' AND c.selected_on < :day
        )
    )
ORDER BY o.organisation;
