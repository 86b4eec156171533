"""Why a payer was or was not debited, in words that the page and the command line share."""

from bacs.steps.timeline.collection import CollectionStory, collection_number, collection_story
from bacs.steps.timeline.events import Event
from bacs.steps.timeline.mandate import MandateStory, mandate_story

__all__ = [
    "CollectionStory",
    "Event",
    "MandateStory",
    "collection_number",
    "collection_story",
    "mandate_story",
]
