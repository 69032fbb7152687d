from manholekb.engine import Citation, by_work


def test_the_results_own_place_leads_and_the_others_follow_by_number():
    places = ["Eq. 9.31", "Table 2", "Eq. 9.10", "", "Eq. 10.1", "Eq. 9.9"]
    assert by_work(map(Citation, places)) == ["Eq. 9.31; Eq. 9.9; Eq. 9.10; Eq. 10.1; Table 2"]
