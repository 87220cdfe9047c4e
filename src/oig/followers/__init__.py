"""The followers, one folder a kind. To each, the leader is a vector of prizes."""

from oig.followers.tour.follower import TourFollower
from oig.model.game import Game
from oig.seam.follower import Follower
from oig.seam.workspace import Workspace


def follower_of(game: Game, workspace: Workspace) -> Follower:
    return TourFollower(game, workspace)
