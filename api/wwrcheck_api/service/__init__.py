"""Everything the service does, with every access check, and nothing of HTTP.

The JSON routes and the pages both call it. Each method takes the `Principal` that
`Service.access.authenticate` returned, and raises a `Refusal`, or InputError for unusable input.
Methods block, so call them from a thread; only `wait` and the provider's are coroutines.
"""

from wwrcheck.rulebook import Rulebook, load_rulebook
from wwrcheck_api.service.access import Access
from wwrcheck_api.service.attaching import Attaching
from wwrcheck_api.service.context import Context
from wwrcheck_api.service.designs import Designs
from wwrcheck_api.service.openid import Provider
from wwrcheck_api.service.people import People
from wwrcheck_api.service.projects import Projects
from wwrcheck_api.service.reports import Reports
from wwrcheck_api.service.reviews import Reviews
from wwrcheck_api.service.sessions import Sessions
from wwrcheck_api.service.submittals import Submittals
from wwrcheck_api.service.submitting import Inbox
from wwrcheck_api.service.webhooks import Webhooks
from wwrcheck_worker.runtime import Runtime
from wwrcheck_worker.settings import Settings


class Service:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.runtime = Runtime(settings, work=settings.embedded)
        self.context = Context(self.runtime)
        self.access = Access(self.runtime.database, settings)
        self.provider = Provider(settings) if settings.oidc_issuer else None
        self.sessions = Sessions(self.context, self.access)
        self.people = People(self.context)
        self.inbox = Inbox(self.context)
        self.submittals = Submittals(self.context)
        self.reports = Reports(self.context)
        self.reviews = Reviews(self.context)
        self.projects = Projects(self.context)
        self.designs = Designs(self.context)
        self.attaching = Attaching(self.context)
        self.webhooks = Webhooks(self.context)

    def rulebook(self) -> Rulebook:
        """The rules that packages are checked against, the firm's own included."""
        return load_rulebook(self.settings.rules)
