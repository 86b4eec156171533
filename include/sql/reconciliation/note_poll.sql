UPDATE organisations SET polled_on = :today
WHERE organisation = :organisation;
