from bot.sandbox.users.visible_text import plain_text


def test_an_upload_arrives_byte_for_byte(workspace, client, channel):
    content = "name,share\r\nŚwierk,100".encode("utf-8-sig")
    client.files_upload_v2(channel=channel, filename="shares.csv", content=content, initial_comment="Here it is")
    assert [(file.name, file.channel, file.content) for file in workspace.files] == [("shares.csv", channel, content)]
    assert plain_text(workspace, workspace.messages(channel)[0]) == "Here it is\n📎 shares.csv"


def test_an_upload_cannot_go_to_a_user_id(workspace, client, alder, error_of):
    assert error_of(client.files_upload_v2, channel=alder, filename="a.csv", content="a") == "invalid_arguments"
    assert workspace.files == []


def test_an_upload_cannot_be_completed_before_its_content_is_sent(client, channel, error_of):
    files = [{"id": client.files_getUploadURLExternal(filename="a.csv", length=1)["file_id"]}]
    assert error_of(client.files_completeUploadExternal, files=files, channel_id=channel) == "file_not_found"
