import json
from dataclasses import replace

import pytest

import oig

TABLE = "name,lat,lon,prize\nHome,50,8,0\nCafé,50.1,8,5\n007,50.2,8.1,9\nAway,10,8,1\n"


@pytest.fixture
def exported(tmp_path):
    def export(table, **options):
        (tmp_path / "places.csv").write_text(table, encoding="utf-8")
        result = oig.solve(oig.read(tmp_path / "places.csv", **options))
        oig.write_geojson(result, tmp_path / "map.geojson")
        collection = json.loads((tmp_path / "map.geojson").read_bytes())
        assert collection["result"] == result.to_dict()
        return collection["features"]

    return export


def test_nodes_are_points_and_the_route_is_a_line(exported):
    *nodes, route = exported(TABLE, budget=30, interdictions=1, end="007", protect=["Café"])
    assert nodes[1]["geometry"] == {"type": "Point", "coordinates": [8, 50.1]}
    columns = {key: [node["properties"][key] for node in nodes] for key in nodes[0]["properties"]}
    assert columns["id"] == ["Home", "Café", "007", "Away"]
    assert columns["stop"] == [0, 1, 2, None]
    assert columns["interdicted"] == columns["end"] == [False, False, True, False]
    assert columns["collected"] == [True, True, False, False]
    assert route["geometry"] == {"type": "LineString", "coordinates": [[8, 50], [8, 50.1], [8.1, 50.2]]}
    assert route["properties"]["value"] == 5


def test_a_follower_who_stays_has_no_line(exported):
    assert {feature["geometry"]["type"] for feature in exported(TABLE, budget=0)} == {"Point"}


def test_a_closed_tour_is_cut_at_the_date_line(exported):
    route = exported("id,lat,lon,prize\na,0,179,0\nb,2,-179,1\n", budget=1000)[-1]
    assert route["geometry"] == {
        "type": "MultiLineString",
        "coordinates": [[[179, 0], [180, 1]], [[-180, 1], [-179, 2], [-180, 1]], [[180, 1], [179, 0]]],
    }


def test_a_plane_map_is_refused(exported, tmp_path):
    with pytest.raises(oig.InputError, match="lat,lon"):
        exported("id,x,y,prize\na,0,0,1\n", budget=1)
    assert not (tmp_path / "map.geojson").exists()


def test_a_directed_route_runs_the_way_of_travel(tmp_path):
    (tmp_path / "places.csv").write_text("id,lat,lon,prize\na,0,0,0\nb,0,1,1\nc,1,1,1\n")
    (tmp_path / "times.csv").write_text("0,9,1\n1,0,9\n9,1,0\n")
    game = oig.read(tmp_path / "places.csv", distances=tmp_path / "times.csv", budget=3)
    result = replace(oig.solve(game), tour=[0, 2, 1])
    oig.write_geojson(result, tmp_path / "map.geojson")
    route = json.loads((tmp_path / "map.geojson").read_bytes())["features"][-1]
    assert route["geometry"]["coordinates"] == [[0, 0], [1, 1], [1, 0], [0, 0]]
    assert route["properties"]["directed"]
