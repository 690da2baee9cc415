import pytest


@pytest.mark.parametrize("names", [("Alder Grove", "Birch Hill"), ("Alder", "Birch")])
def test_names_in_two_columns_are_read_as_the_headings_have_them(said, names):
    content = f"Last name,First name,{','.join(names)}\nGrove,Alder,1,2\nHill,Birch,3,4"
    assert said(content) == {names[0]: [1, 2], names[1]: [3, 4]}


def test_two_people_with_one_first_name_stay_two(said):
    header = "Rater first name,Rater last name,Ratee first name,Ratee last name,Score\n"
    people = ["Alder,Grove", "Alder,Hill", "Birch,Lane"]
    rows = [f"{rater},{ratee},{score}" for rater in people for score, ratee in enumerate(people, start=1)]
    assert said(header + "\n".join(rows)) == {person.replace(",", " "): [1, 2, 3] for person in people}
