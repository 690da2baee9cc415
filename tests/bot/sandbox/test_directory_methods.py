def test_lists_come_in_short_pages(workspace, client):
    people = [workspace.add_user(f"Tree {number}") for number in range(8)]
    channel = workspace.add_channel("forest", people)
    pages = [page["members"] for page in client.conversations_members(channel=channel, limit=200)]
    assert len(pages) > 1
    assert [member for page in pages for member in page] == [*people, workspace.bot_user_id]


def test_someone_from_another_organisation_is_found_but_not_listed(workspace, client, alder):
    guest = workspace.add_user("Birch", external=True)
    listed = {user["id"]: user["is_bot"] for page in client.users_list() for user in page["members"]}
    assert listed == {"USLACKBOT": False, workspace.bot_user_id: True, alder: False}
    assert client.users_info(user=guest)["user"]["profile"]["real_name"] == "Birch"


def test_a_deactivated_account_loses_its_time_zone(workspace, client):
    birch = workspace.add_user("Birch", tz="Europe/Warsaw")
    assert client.users_info(user=birch)["user"]["tz_offset"] == 3600
    workspace.users[birch].deleted = True
    user = client.users_info(user=birch)["user"]
    assert user["deleted"]
    assert "tz" not in user


def test_without_the_bot_a_public_channel_shows_and_a_private_one_does_not(workspace, client, error_of):
    public = workspace.add_channel("meadow", [], with_bot=False)
    private = workspace.add_channel("thicket", [], private=True, with_bot=False)
    assert client.conversations_info(channel=public)["channel"]["is_member"] is False
    assert error_of(client.conversations_info, channel=private) == "channel_not_found"


def test_a_user_group_lists_its_members(workspace, client, alder, error_of):
    assert client.usergroups_users_list(usergroup=workspace.add_usergroup("trees", [alder]))["users"] == [alder]
    assert error_of(client.usergroups_users_list, usergroup="S0") == "no_such_subteam"


def test_guests_outsiders_and_hidden_people_are_told_apart(workspace, client, error_of):
    workspace.page_size = 100
    guest, outsider = workspace.add_user("Birch", guest=True), workspace.add_user("Cedar", external=True)
    hidden = workspace.add_user("Elm", visible=False)
    assert client.users_info(user=guest)["user"]["is_restricted"]
    assert client.users_info(user=outsider)["user"]["team_id"] != client.auth_test()["team_id"]
    assert error_of(client.users_info, user=hidden) == "user_not_visible"
    assert {user["id"] for user in client.users_list()["members"]} & {guest, outsider, hidden} == {guest}
