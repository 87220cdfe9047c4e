cdef class Contest:
    cdef unique_ptr[core.Contest] contest
    cdef unique_ptr[core.Enumeration] enumeration
    cdef Replies replies

    def __init__(self, Replies replies not None, costs, double budget, bint whole_prizes, double tolerance):
        self.replies = replies
        cdef core.Numbers amounts = numbers(costs, replies.arena.size)
        self.contest.reset(new core.Contest(deref(replies.replies), amounts, budget, whole_prizes, tolerance))
        self.enumeration.reset(new core.Enumeration(deref(self.contest)))

    @property
    def incumbent(self):
        return tuple(sorted(deref(self.contest).incumbent))

    @property
    def estimate(self):
        return deref(self.contest).estimate

    @property
    def nodes(self):
        return deref(self.enumeration).nodes

    @property
    def level(self):
        return deref(self.enumeration).level

    def set_incumbent(self, core.Nodes interdicted, double estimate):
        deref(self.contest).incumbent = interdicted
        deref(self.contest).estimate = estimate

    def explore(self, const signed char[::1] decisions, long long node_limit, int kicks, long long patience=2**60):
        cdef int size = self.replies.arena.size
        require(decisions.shape[0], size)
        cdef core.Decisions given
        given.assign(&decisions[0], &decisions[0] + size)
        cdef vector[core.Part] parts
        cdef double start = core.now()
        with nogil:
            parts = deref(self.enumeration).explore(given, node_limit, kicks, patience)
            self.replies.clock.charge(start)
        return [
            (array_of(parts[index].decisions.const_data(), size, np.int8), parts[index].finished)
            for index in range(parts.size())
        ]
