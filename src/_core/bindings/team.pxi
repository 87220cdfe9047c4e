cdef class TeamNetwork:
    cdef unique_ptr[core.TeamNetwork] network
    cdef const double[:, ::1] distances
    cdef int size

    def __init__(self, const double[:, ::1] distances, service, hours, shifts, vector[core.Nodes] first_stops):
        self.distances = distances
        self.size = distances.shape[0]
        require(min(distances.shape[1], len(hours)), self.size)
        require(first_stops.size(), len(shifts))
        cdef core.Numbers times = numbers(service, self.size)
        cdef vector[vector[core.Window]] windows
        cdef vector[core.Shift] asked
        cdef core.Window window
        cdef core.Shift shift
        windows.resize(self.size)
        for node in range(self.size):
            for window.open, window.close in hours[node]:
                windows[node].push_back(window)
        for shift.depot, shift.end, shift.start, shift.deadline in shifts:
            asked.push_back(shift)
        with nogil:
            self.network.reset(new core.TeamNetwork(&distances[0, 0], times, windows, asked, first_stops))

    def reachable(self):
        return np.array([deref(self.network).is_reachable(node) for node in range(self.size)])

    def knapsack_bound(self, values):
        return deref(self.network).knapsack_bound(numbers(values, self.size))

    def stripped(self, reply, values):
        return core.stripped_stops(deref(self.network), core_reply(reply), numbers(values, self.size))


cdef class TeamOracle(Oracle):
    cdef core.TeamOracle* teams
    cdef TeamNetwork network

    def __init__(self, TeamNetwork network not None, Clock clock not None, unsigned long long seed):
        self.network, self.clock = network, clock
        self.teams = new core.TeamOracle(deref(network.network), clock.clock, seed)
        self.oracle.reset(self.teams)

    def repair(self, reply, values, int kicks, double target):
        cdef core.Reply found = core_reply(reply)
        cdef core.Numbers amounts = numbers(values, self.network.size)
        cdef double start = core.now()
        with nogil:
            found = self.teams.repair(found, amounts, kicks, target)
        self.clock.charge(start)
        return reply_of(found)


cdef class ExactMethod:
    cdef unique_ptr[core.ExactMethod] method
    cdef TeamNetwork network
    cdef Clock clock

    def step(self, double wanted):
        cdef core.Reply reply
        cdef double start = core.now()
        with nogil:
            reply = deref(self.method).step(wanted)
        self.clock.charge(start)
        return None if reply.nodes.empty() else reply_of(reply)

    @property
    def bound(self):
        return deref(self.method).bound()

    @property
    def gave_up(self):
        return deref(self.method).gave_up

    @property
    def work(self):
        return deref(self.method).work

    @property
    def subproblems(self):
        return deref(self.method).subproblems

    def tallies(self):
        return {"connectivity": deref(self.method).connectivity, "subset": deref(self.method).subset}


cdef class SingleRoute(ExactMethod):
    def __init__(self, TeamNetwork network not None, Replies replies not None, values, double upper, core.Limits limits):
        self.network, self.clock = network, replies.clock
        cdef core.Numbers amounts = numbers(values, network.size)
        with nogil:
            self.method.reset(new core.SingleRoute(deref(network.network), self.clock.clock, amounts, upper, limits))


cdef class BranchAndPrice(ExactMethod):
    def __init__(self, TeamNetwork network not None, Replies replies not None, values, double upper, core.Limits limits):
        self.network, self.clock = network, replies.clock
        cdef core.Numbers amounts = numbers(values, network.size)
        with nogil:
            self.method.reset(
                new core.BranchAndPrice(
                    deref(network.network), self.clock.clock, amounts, upper, limits, deref(replies.replies).pool
                )
            )
