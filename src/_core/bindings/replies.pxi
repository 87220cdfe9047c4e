Reply = namedtuple("Reply", "nodes value route_sizes", defaults=(-1.0, ()))


cdef object reply_of(const core.Reply& reply):
    return Reply(reply.nodes, reply.value, tuple(reply.route_sizes))


cdef core.Reply core_reply(reply) except *:
    cdef core.Reply converted
    converted.nodes = reply.nodes
    converted.route_sizes = reply.route_sizes
    return converted


cdef class Oracle:
    cdef unique_ptr[core.Oracle] oracle
    cdef Clock clock


cdef class Replies:
    cdef unique_ptr[core.Replies] replies
    cdef Oracle oracle
    cdef Clock clock
    cdef int size

    def __init__(self, Oracle oracle not None, prizes, bint searching):
        self.oracle, self.clock, self.size = oracle, oracle.clock, len(prizes)
        self.replies.reset(new core.Replies(deref(oracle.oracle), numbers(prizes), self.clock.clock, searching))

    def find(self, values, double target, int repairs, int kicks):
        cdef core.Numbers amounts = numbers(values, self.size)
        cdef core.Found found
        cdef double start = core.now()
        with nogil:
            deref(self.replies).pool.shrink()
            found = deref(self.replies).find(amounts, target, repairs, kicks)
        self.clock.charge(start)
        return reply_of(deref(self.replies).pool.reply(found.index, amounts))

    def add(self, reply):
        deref(self.replies).add(core_reply(reply))

    def keep(self, reply):
        deref(self.replies).keep(core_reply(reply))


def share_replies(crew):
    cdef vector[core.ReplyPool*] pools
    cdef Replies each
    for each in crew:
        pools.push_back(&deref(each.replies).pool)
    if pools.size() > 1:
        with nogil:
            core.ReplyPool.share(pools)
