from stats import median


def test_one_number():
    assert median([7]) == 7
