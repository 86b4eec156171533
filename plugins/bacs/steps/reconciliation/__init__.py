"""Turn what Modulr tells us, and what it shows when asked, into statuses and postings."""

from bacs.steps.reconciliation.landing import apply_landed
from bacs.steps.reconciliation.reconciler import Reconciled, reconcile

__all__ = ["Reconciled", "apply_landed", "reconcile"]
