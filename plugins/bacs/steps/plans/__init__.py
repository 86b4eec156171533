"""Reading what a plan is made from, and storing the plan with all that follows from it."""
