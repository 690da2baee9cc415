# Paste this into Slack: Your Apps > Create New App > From a manifest.
# It uses Socket Mode, which needs no public address. For HTTP or Add to Slack, see `peershare manifest --help`.
display_information:
  name: Peershare
  description: Split a bonus, a prize or credit within your team, with no boss deciding.
features:
  app_home:
    home_tab_enabled: true
    messages_tab_enabled: true # without it, Slack refuses the bot's DMs
    messages_tab_read_only_enabled: false # or no one can type a command in the DM; the bot still reads no messages
  bot_user:
    display_name: Peershare
    always_online: true
  slash_commands:
    - command: /peershare
      description: Split a bonus, a prize or credit with your team
      usage_hint: start Q4 bonus pot:1000EUR deadline:3d | status | help
      should_escape: true # so that @people arrive as ids
oauth_config:
  scopes:
    bot:
      - channels:read # who is in a public channel
      - chat:write # the announcement, the DMs and the share table
      - commands # /peershare
      - files:write # /peershare export
      - groups:read # who is in a private channel that the bot was invited to
      - im:write # the DM that an export goes to
      - reactions:read # approvals and objections
      - reactions:write # the first ✅ on a share table
      - usergroups:read # who is in a user group named at the start
      - users:read # names, time zones and deactivated accounts
      - users:read.email # the addresses in an export for payroll
    bot_optional:
      - users:read.email
settings:
  event_subscriptions:
    bot_events:
      - app_home_opened
      - app_uninstalled
      - channel_id_changed
      - member_left_channel
      - reaction_added
      - reaction_removed
      - tokens_revoked
      - user_change
  interactivity:
    is_enabled: true
  org_deploy_enabled: true # an Enterprise Grid organisation may add it for all its workspaces
  socket_mode_enabled: true
  token_rotation_enabled: false # the bot keeps one token, and cannot refresh it
