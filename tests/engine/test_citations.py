from manholekb.engine import Citation, by_work


def test_the_results_own_place_leads_and_the_others_follow_by_number():
    places = ["Eq. 9.31", "Table 2", "Eq. 9.10", "", "Eq. 10.1", "Eq. 9.9"]
    assert by_work(map(Citation, places)) == ["Eq. 9.31; Eq. 9.9; Eq. 9.10; Eq. 10.1; Table 2"]


def test_one_equation_is_no_part_of_another_whose_number_starts_alike():
    assert Citation("Eq. 2.1").is_part_of(Citation("Eq. 2.1, rearranged"))
    assert not Citation("Eq. 2.1").is_part_of(Citation("Eq. 2.10"))
    assert not Citation("Eq. 2.1").is_part_of(Citation("Eq. 2.1"))
