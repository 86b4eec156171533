UPDATE installation SET
    incarnation = current_incarnation(),
    incarnation_noticed_on = CASE
        WHEN incarnation = current_incarnation() THEN incarnation_noticed_on ELSE :today
    END
RETURNING incarnation_noticed_on;
