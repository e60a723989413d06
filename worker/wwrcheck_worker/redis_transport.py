"""kombu's Redis transport, patched so that an outage cannot use up a worker's prefetch slots.

kombu frees a slot only after Redis has taken the acknowledgment. If every running job ends while
Redis is down, no slot is left and the worker never polls again.
"""

import logging
from typing import Any

from kombu.transport import redis, virtual

log = logging.getLogger(__name__)


class _QoS(redis.QoS):
    def ack(self, delivery_tag: Any) -> None:
        try:
            super().ack(delivery_tag)  # type: ignore[no-untyped-call]
        except Exception as error:
            # Redis may deliver the message again, and the claim will then find the job done.
            log.warning("a job could not be acknowledged", extra={"cause": repr(error)})
            virtual.QoS.ack(self, delivery_tag)  # type: ignore[no-untyped-call]


class _Channel(redis.Channel):
    QoS = _QoS


class Transport(redis.Transport):
    Channel = _Channel
