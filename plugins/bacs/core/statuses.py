"""Where a collection stands. docs/architecture.md has the moves between these."""

from enum import StrEnum


class CollectionStatus(StrEnum):
    SCHEDULED = "scheduled"
    SUBMITTED = "submitted"
    COLLECTED = "collected"
    FAILED = "failed"
    CLAWBACK = "clawback"
    REJECTED = "rejected"
    MISSED = "missed"
    CANCELLED = "cancelled"
