"""Changes made from the page: a form, a preview of what the real step does, and a confirmation."""
