"""The cures of what a change of terms can raise."""

AWAITED = ()
