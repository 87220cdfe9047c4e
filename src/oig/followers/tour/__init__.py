"""The follower's orienteering problem, solved exactly."""
