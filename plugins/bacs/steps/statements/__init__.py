"""An agent's statement for a period: reading it, and laying it out for export."""
