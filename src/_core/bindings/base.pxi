cdef class Clock:
    cdef core.Clock clock

    def allow(self, double seconds):
        self.clock.allow(seconds)

    def cancel(self):
        self.clock.cancel()

    @property
    def cancelled(self):
        return self.clock.cancelled()

    @property
    def remaining(self):
        return self.clock.remaining()

    @property
    def expired(self):
        return self.clock.expired()

    @property
    def core_seconds(self):
        return self.clock.core_seconds

    cdef void charge(self, double start) noexcept:
        self.clock.core_seconds += core.now() - start
