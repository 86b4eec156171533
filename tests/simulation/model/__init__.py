"""What each payer should see, worked out a day at a time and with none of the product's code."""
