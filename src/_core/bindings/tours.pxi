cdef class Replies:
    cdef unique_ptr[core.Replies] replies
    cdef Arena arena
    cdef Clock clock

    def __init__(self, Arena arena not None, Clock clock not None, unsigned long long seed, bint searching):
        self.arena, self.clock = arena, clock
        self.replies.reset(new core.Replies(deref(arena.arena), clock.clock, seed, searching))

    def __len__(self):
        return deref(self.replies).pool.size()

    def find(self, interdicted, double target, int repairs, int kicks):
        cdef core.Numbers shares = numbers(interdicted, self.arena.size)
        cdef core.Reply reply
        cdef double start = core.now()
        with nogil:
            deref(self.replies).pool.shrink()
            reply = deref(self.replies).find(shares, target, repairs, kicks)
            self.clock.charge(start)
        return reply.tour, reply.value

    def keep(self, core.Nodes tour):
        deref(self.replies).keep(tour)

    def pad(self, core.Nodes tour):
        with nogil:
            tour = deref(self.replies).pad(tour)
        return tour


cdef class SolutionPool:
    cdef unique_ptr[core.SolutionPool] pool
    cdef Arena arena
    cdef Clock clock

    def __init__(self, Arena arena not None, Clock clock not None, int capacity):
        self.arena, self.clock = arena, clock
        self.pool.reset(new core.SolutionPool(deref(arena.arena), clock.clock, capacity))

    def __len__(self):
        return deref(self.pool).size()

    def add(self, core.Nodes tour):
        deref(self.pool).add(tour)

    def add_variations(self, core.Nodes tour, values):
        cdef core.Numbers amounts = numbers(values, self.arena.size)
        cdef double start = core.now()
        with nogil:
            deref(self.pool).add_variations(tour, amounts)
            self.clock.charge(start)

    def find_heuristic_follower_solution(self, values, double threshold):
        cdef core.Numbers amounts = numbers(values, self.arena.size)
        cdef core.Reply reply
        cdef double start = core.now()
        with nogil:
            reply = deref(self.pool).find_heuristic_follower_solution(amounts, threshold)
            self.clock.charge(start)
        return reply.tour, reply.value

    def estimate_objective(self, values, int first):
        cdef core.Numbers amounts = numbers(values, self.arena.size)
        cdef core.Reply reply
        cdef double start = core.now()
        with nogil:
            reply = deref(self.pool).estimate_objective(amounts, first)
            self.clock.charge(start)
        return reply.tour, reply.value
