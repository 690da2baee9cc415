CREATE TABLE public.acts (
    id integer NOT NULL,
    round_id integer NOT NULL,
    at timestamp without time zone NOT NULL,
    actor character varying NOT NULL,
    kind character varying NOT NULL,
    details json NOT NULL,
    request character varying
);
CREATE SEQUENCE public.acts_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.acts_id_seq OWNED BY public.acts.id;
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.budgets (
    name character varying NOT NULL,
    full_at timestamp without time zone NOT NULL
);
CREATE TABLE public.heartbeat (
    id integer NOT NULL,
    seen_at timestamp without time zone,
    probes integer NOT NULL
);
CREATE TABLE public.install_states (
    state character varying NOT NULL,
    expires_at timestamp without time zone NOT NULL,
    used boolean NOT NULL
);
CREATE TABLE public.installations (
    workspace character varying NOT NULL,
    name character varying NOT NULL,
    bot_user character varying NOT NULL,
    token json,
    scopes json NOT NULL,
    installed_at timestamp without time zone NOT NULL,
    uninstalled_at timestamp without time zone,
    enterprise character varying,
    token_rotates boolean DEFAULT false NOT NULL,
    kept_from timestamp without time zone,
    checked_at timestamp without time zone
);
CREATE TABLE public.links (
    digest character varying NOT NULL,
    round_id integer NOT NULL,
    "user" character varying NOT NULL
);
CREATE TABLE public.mail_stops (
    digest character varying NOT NULL
);
CREATE TABLE public.members (
    round_id integer NOT NULL,
    "user" character varying NOT NULL,
    name character varying NOT NULL,
    handle character varying NOT NULL,
    label character varying NOT NULL,
    timezone character varying NOT NULL,
    removed boolean NOT NULL,
    deactivated boolean NOT NULL,
    in_channel boolean NOT NULL,
    unreachable boolean NOT NULL,
    questions json NOT NULL,
    draft json,
    ballot json,
    ballot_version integer NOT NULL,
    answered_all boolean NOT NULL,
    remind_at timestamp without time zone,
    affiliation character varying(20),
    excused_by character varying,
    hints json,
    note json,
    colleagues json,
    unsent json,
    institution json,
    note_is_public boolean DEFAULT false NOT NULL,
    mending_until timestamp without time zone,
    removed_late boolean DEFAULT false NOT NULL,
    address json,
    former_addresses json
);
CREATE TABLE public.messages (
    id integer NOT NULL,
    round_id integer NOT NULL,
    proposal_id integer,
    kind character varying NOT NULL,
    recipient character varying,
    conversation character varying NOT NULL,
    ts character varying NOT NULL,
    digest character varying,
    plain boolean NOT NULL,
    gone boolean NOT NULL,
    read_at timestamp without time zone,
    read_revision integer,
    details json,
    link character varying
);
CREATE SEQUENCE public.messages_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.messages_id_seq OWNED BY public.messages.id;
CREATE TABLE public.notices (
    id integer NOT NULL,
    round_id integer NOT NULL,
    proposal_id integer,
    "user" character varying NOT NULL,
    queued_at timestamp without time zone NOT NULL,
    undelivered boolean NOT NULL,
    given_at timestamp without time zone
);
CREATE SEQUENCE public.notices_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.notices_id_seq OWNED BY public.notices.id;
CREATE TABLE public.outbox (
    id bigint NOT NULL,
    lane character varying NOT NULL,
    key character varying,
    version integer NOT NULL,
    kind character varying NOT NULL,
    round_id integer,
    details json NOT NULL,
    created_at timestamp without time zone NOT NULL,
    not_before timestamp without time zone NOT NULL,
    failures integer NOT NULL,
    workspace character varying DEFAULT ''::character varying NOT NULL,
    error character varying,
    progress json
);
CREATE SEQUENCE public.outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.outbox_id_seq OWNED BY public.outbox.id;
CREATE TABLE public.preferences (
    workspace character varying NOT NULL,
    "user" character varying NOT NULL,
    chosen character varying,
    slack_locale character varying,
    has_home boolean
);
CREATE TABLE public.proposals (
    id integer NOT NULL,
    round_id integer NOT NULL,
    created_at timestamp without time zone NOT NULL,
    expires_at timestamp without time zone NOT NULL,
    replaced boolean NOT NULL,
    method character varying NOT NULL,
    self_ratings boolean NOT NULL,
    ballots json,
    ballot_count integer NOT NULL,
    solver character varying NOT NULL,
    several_solutions boolean NOT NULL,
    rests_on_self_ratings boolean NOT NULL,
    moved_by_self_ratings double precision,
    revision integer NOT NULL,
    objection_reported boolean NOT NULL,
    own_gain double precision,
    claims_conflict boolean DEFAULT false NOT NULL,
    floored boolean DEFAULT false NOT NULL,
    overdue_reported boolean DEFAULT false NOT NULL,
    pot character varying,
    currency character varying,
    base character varying,
    criteria json,
    floor json,
    cap json,
    step json,
    margin character varying,
    revived boolean DEFAULT false NOT NULL,
    title character varying,
    nonce character varying
);
CREATE SEQUENCE public.proposals_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.proposals_id_seq OWNED BY public.proposals.id;
CREATE TABLE public.reactions (
    message_id integer NOT NULL,
    "user" character varying NOT NULL,
    emoji character varying NOT NULL,
    present boolean NOT NULL,
    sent_at double precision NOT NULL
);
CREATE TABLE public.rounds (
    id integer NOT NULL,
    channel character varying NOT NULL,
    title character varying NOT NULL,
    organiser character varying NOT NULL,
    timezone character varying NOT NULL,
    state character varying(20) NOT NULL,
    method character varying NOT NULL,
    self_ratings boolean NOT NULL,
    majority_approves boolean NOT NULL,
    pot character varying,
    currency character varying,
    started_at timestamp without time zone NOT NULL,
    collecting_since timestamp without time zone NOT NULL,
    deadline timestamp without time zone NOT NULL,
    ended_at timestamp without time zone,
    ballots_deleted_at timestamp without time zone,
    waits_for_deadline boolean NOT NULL,
    stall json,
    channel_trouble character varying,
    series json,
    next_round_at timestamp without time zone,
    due_at timestamp without time zone,
    check_people_at timestamp without time zone,
    check_reactions_at timestamp without time zone,
    workspace character varying DEFAULT ''::character varying NOT NULL,
    brief character varying,
    choices json,
    organiser_gone boolean DEFAULT false NOT NULL,
    base character varying,
    stalled_at timestamp without time zone,
    coverage json,
    criteria json,
    floor json,
    cap json,
    step json,
    show_own boolean DEFAULT false NOT NULL,
    language character varying,
    reference character varying,
    previous_id integer,
    no_objection boolean DEFAULT false NOT NULL,
    namesake_id integer,
    nonce character varying,
    held_since timestamp without time zone,
    started_by_guest boolean DEFAULT false NOT NULL,
    organiser_name character varying
);
CREATE SEQUENCE public.rounds_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.rounds_id_seq OWNED BY public.rounds.id;
CREATE TABLE public.shares (
    proposal_id integer NOT NULL,
    "user" character varying NOT NULL,
    name character varying NOT NULL,
    label character varying NOT NULL,
    fraction double precision NOT NULL,
    percent character varying NOT NULL,
    amount character varying,
    answered boolean NOT NULL,
    counted double precision,
    fixed_percent character varying,
    fixed_amount character varying,
    judged_others boolean,
    judged_self boolean,
    witnesses integer,
    few_witnesses boolean DEFAULT false NOT NULL,
    notified_at timestamp without time zone,
    objection_reported boolean DEFAULT false NOT NULL,
    reason json,
    by_criterion json
);
CREATE TABLE public.votes (
    id integer NOT NULL,
    round_id integer NOT NULL,
    proposal_id integer,
    "user" character varying NOT NULL,
    approves boolean NOT NULL,
    route character varying(20) NOT NULL,
    at timestamp without time zone NOT NULL
);
CREATE SEQUENCE public.votes_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.votes_id_seq OWNED BY public.votes.id;
ALTER TABLE ONLY public.acts ALTER COLUMN id SET DEFAULT nextval('public.acts_id_seq'::regclass);
ALTER TABLE ONLY public.messages ALTER COLUMN id SET DEFAULT nextval('public.messages_id_seq'::regclass);
ALTER TABLE ONLY public.notices ALTER COLUMN id SET DEFAULT nextval('public.notices_id_seq'::regclass);
ALTER TABLE ONLY public.outbox ALTER COLUMN id SET DEFAULT nextval('public.outbox_id_seq'::regclass);
ALTER TABLE ONLY public.proposals ALTER COLUMN id SET DEFAULT nextval('public.proposals_id_seq'::regclass);
ALTER TABLE ONLY public.rounds ALTER COLUMN id SET DEFAULT nextval('public.rounds_id_seq'::regclass);
ALTER TABLE ONLY public.votes ALTER COLUMN id SET DEFAULT nextval('public.votes_id_seq'::regclass);
INSERT INTO public.acts VALUES (1, 1, '2027-01-11 09:00:06', 'U00000001', 'close', '{}', '1799658006.000000.f075022bb296f8b6');
INSERT INTO public.acts VALUES (2, 1, '2027-01-11 09:00:10', 'U00000001', 'excuse', '{"users": ["link_3675d22e26"]}', '1799658010.000000.20b23ca0bba6d1cf');
INSERT INTO public.acts VALUES (3, 1, '2027-01-12 10:00:14', 'U00000001', 'void', '{"reason": "a trial", "approved_at": "2027-01-12T10:00:12+00:00"}', '1799748014.000000.7300dc9e35e3d192');
INSERT INTO public.acts VALUES (4, 3, '2027-01-12 10:00:24', 'U00000001', 'recount', '{"method": "impartial"}', '1799748024.000000.064aac631a73f9e9');
INSERT INTO public.acts VALUES (5, 3, '2027-01-12 10:00:26', 'U00000001', 'adjust', '{"users": ["U00000004"], "currency": "EUR", "amount": "200.00"}', '1799748026.000000.d5e7d682ea967ffd');
INSERT INTO public.acts VALUES (6, 3, '2027-01-12 10:00:28', 'U00000004', 'excuse_self', '{"users": ["U00000004"]}', '1799748028.000000.2117031d12da63ad');
INSERT INTO public.acts VALUES (7, 3, '2027-01-19 11:00:34', 'U00000001', 'handover', '{"users": ["U00000002"], "previous": "U00000001", "previous_zone": "UTC"}', '1800356434.000000.e9181227f6f65762');
INSERT INTO public.acts VALUES (8, 4, '2027-01-19 11:00:38', 'U00000001', 'cancel', '{"repeated": false}', '1800356438.000000.265ea35f113bcdb5');
INSERT INTO public.acts VALUES (9, 5, '2027-01-19 11:00:46', 'U00000001', 'close', '{}', '1800356446.000001.0c4b3e0daf9ab550');
INSERT INTO public.acts VALUES (10, 7, '2027-01-19 11:01:00', 'U00000001', 'remind', '{"people": 2, "to_approve": false}', '1800356460.000000.ecdf34cfd8c8e7db');
INSERT INTO public.alembic_version VALUES ('0003');
INSERT INTO public.budgets VALUES ('T0SANDBOX:chat.getPermalink', '2027-01-19 11:00:50.6');
INSERT INTO public.budgets VALUES ('T0SANDBOX:reactions.add', '2027-01-19 11:00:52.4');
INSERT INTO public.budgets VALUES ('T0SANDBOX:users.info', '2027-01-19 11:00:54.8');
INSERT INTO public.budgets VALUES ('T0SANDBOX:conversations.members', '2027-01-19 11:00:52.4');
INSERT INTO public.budgets VALUES ('T0SANDBOX:U00000003:objections', '2027-01-19 11:10:54');
INSERT INTO public.budgets VALUES ('T0SANDBOX:U00000001:starts', '2027-01-19 11:20:36');
INSERT INTO public.budgets VALUES ('T0SANDBOX:chat.postMessage', '2027-01-19 11:00:58.4');
INSERT INTO public.budgets VALUES ('T0SANDBOX:chat.update', '2027-01-19 11:01:34.4');
INSERT INTO public.budgets VALUES ('T0SANDBOX:U00000001:changes', '2027-01-19 11:03:34');
INSERT INTO public.budgets VALUES ('T0SANDBOX:U00000004:changes', '2027-01-12 10:01:28');
INSERT INTO public.budgets VALUES ('T0SANDBOX:mail', '2027-01-12 10:06:12');
INSERT INTO public.budgets VALUES ('mail:0d8740b0d06eb74f3aefc1665423d88be46d8629a33485b85ac6f56893367912', '2027-01-12 11:00:12');
INSERT INTO public.budgets VALUES ('T0SANDBOX:reactions.get', '2027-01-19 11:00:36.8');
INSERT INTO public.heartbeat VALUES (1, '2027-01-19 11:00:56', 0);
INSERT INTO public.links VALUES ('34ff2ace3b079c7328747c667e099235d7e818a4be1a1be63df01ab43f9798eb', 1, 'link_3675d22e26');
INSERT INTO public.links VALUES ('3ef0b9b84c4f825e99f09b230d029e846155125a3906e775c39d94772f452caf', 1, 'link_3675d22e26');
INSERT INTO public.links VALUES ('9cfbece5b3e8570382ce73b4bb14e3df61c34f8a4ef085e534426bb667ca8375', 1, 'link_3675d22e26');
INSERT INTO public.links VALUES ('a349b46d5df98e16fc6f60ce6833a8ca1fa9def8a69a756d58d210df4f7799ef', 1, 'link_3675d22e26');
INSERT INTO public.links VALUES ('fdba49f03a6a0543a04eb954d6fa76c6c5d0d5123165d5a3efc718a685db2912', 1, 'link_3675d22e26');
INSERT INTO public.members VALUES (1, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjUiiuKLpevNoWtXNASLY5KfLQReiaybQvWAH7UHx-oGLW8BrWUYTXZy5P1IH7qi8Vp-e-MgzQkGc2mkakA2DXkjOH0oJcc_-tgi2m0a_g3do1ICNhfBwyQLHz-KiodMj0l99saabA6R0I9HgFw4IkMbcAwEl6o-AitGkIBF8KYVy44FykwdCWOly7ZeCOMHeSBioIR5QlrA3tLhbgacUzCFzpnGVuxg1vjRlq14ZWTG0KogIrP0ltVmlD6HbC5dhItkAmGnxXE1xxmCCrt3BUgt4PPJ5iGC_JpTMtgFafYM-Co2XZCpjL2gfUNDuvQbQfEHVnj8P1FNSNW90XgxYj3YAcaJCZf8OFF_SvupMCew6C-hsjNzUj26zUHKeonZ9LpXXh9XWvASWsQVdvOr-CZxII0YcvQICFqSbKVBs3MLsRnpwDuA7crv-5-KwMPEhxPqLP1SjlSNihIIjPNUF-c2WAlvlQOpYVeDDNbLFO_p74="}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjVrfeMdgPsB4h0oCdFf-wxA6Z4ONl68_Bp5-ypSek6iMl6xBp_XogX5c9KyiqZtMx-sp0wMOoKd_eFixnm97TtJVTCkjxgyGKnXPM1OXRvo5uFLhC8VLnvdiqErVUdzEG9o9yMV5kMBrN6Hgftx8a5uW8eT2L-uc6TQJPy0vPQsKFp1Hxs77rAdPXFf8b4ihhXvAgfyTfz3XKXdh0JOGAyb7PMrvCUL44_CCk-ja3nd9Ca3nvhiaibMaxWgUurEUq-KxWVefI1h9lp_xJj1crpLWxh-eDxLZ7V1CAhsjIaZj5GMdZeolRQpmfehYsqiNVgyrwT_qYmI9ZBcAEz9C8FA1DH5M3Gfj6cspQz4q5oUGJz9wKx1Whx6UXy88Gn77S1nYCLtRShE-wv8B1AtULg8pAfcWkh5B70BZGwkVMB4O3qtcVTyQQZgMxQOIAODaiN6IHXxmiqbMtIdBmzv00owtHjiR5vxMh-_CzwFN255weU9BqI2BTxCjZx6cfLbdhEXcmbMGx5KHlSu6JaQVC0ep9Tm9pmuOp2hCupRVzRknrEYUilTyaD2-t44WC33lrSj-UaJ2yMIgURJllKMOoLr0J6DyaC6MzyxR6do9S8WZU="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (1, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjUvVvleIF4a3Bb8tYOPNpmnsHDFF16Cs25iKDrB0V1SAV2zIN2lnmswMNK2u1PJPfbGO13iV5lKmW2-r0Zfg3ZWMqjVomwWLQPtNYWH9ortxUMNCB01O62SOe9_9ROBoIPm6s35V4iXq0qGWUwi6JQ8uajuiiX8uCp5RiO-HecuzR9HzDAkNZ-IdYqlssGAwMlum1zpGw7Btfk37DnkfRQN3CGJExbgWQHnK94VmDks5_BbYitpkbBMmXCijmefIAXxTaq6xYnsl23Iw8vIz4qXU9wiUbToWpKPEnpp8BB2mDvbIet-kjFbitSUjRNRRNHx986pBoox02DGOuDvLWMz60lEPt_FDdIup4sGC16RkOFwBhFb3hJen9RhOuBLkMmvIa8c7sWB7e6qQWSezaehvyhTSqMDB_9AU4Bkqy3mKbGkVlyL8UtkqJn6JgbeiEuR25AryBf-2ik-wWVyACrIe0TcQK7WB8aOXUBiFmi1ss="}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjVQwTW9NNmKXpDXdpMLGJaA3J6rkn58ooKxSnWZyd0b7QKqYfBMxEK6mQOSmHOo-KasMyBoALgeYmNk8R1M2Ib4UNgxdkJcuYJ-C5dqTxaUZR1HuZrWStzvIyjf_HxtA_Yp3XtarRbBAGrFMIHPSbt67bgh8gWWsQT0bq6YwImMzxpbEoe8sUmjLt2fwu3BykRnvL1pJxm17FlrboMfDZtcCcxBxsPXGdGfe_k78RNLisZp8v3NjjCpLjC8_g8nrJPoK2OM-k4ckXsiesIuL5Y5u-H0lHNBwmakEF9LWL4gyzqUrUe4WD9O0ls-WHbYrWRXJpasmF9rtuviFFGvG99gEyueddpkfKM3edvFVdFcUZhcX8slk2Y-5kHBTUkw-nPqYTzna1APuz-wr3HqhvM3pOFqTZJhgtRYNG1d7cSGnL99HrzzNYZtuqz0XrPHXvmmOkkWy-wBU1C534RraorDauCD0g6_QXYQIwZIuAzkE8IzUxOiIX2Bx93b2av8rXVFHdYi888U2OeS36g7Kb4ZYHvP9zvPTIWS91jvKx8QUuN4cmiMXv3CYezJeFsRdYpG7en35FkorDu1Wff48KYmw=="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (1, 'link_3675d22e26', 'Larch', 'example.org', 'Larch', 'UTC', false, false, false, false, '{"$fernet": "362bd850:gAAAAABrLcjUFjnH1hHI-pUfhPdocKUNawe6APb-M4Hb36ndzhiH3_tTQmBWZOA8YgiZLYUB3Xtu25TVXIOcqd2AQyII0t8lybY0aUxDJimw20sAgjeL_S4O3bR25m0Tslda2kHkNimzBOl-ZRQDpccJ-u1UdWcEd8LG7y6WpMuwlzcgZiIBXA67fM3f16Kfhm5eC1XIwyT6yL7LYHPOoS_pPlOBwivEuIvpu_QkgpsMA6OLIC0Nq15_3KLf10de07TAhXAONZxa31astezxz5q3eNa_dW8a4nioFupFD9Mud6QIEy7LjskTpRJ4Dqh2a2hg_0WWdDaC7Ph5upBNDs333-60L3-0lEYgzzob1jGzUWyCdXHxtVC_xjT0aUJaGfNrKp5QyArfr_9jnGI4B6QUaZ72ahMxUJOeeqq3BQ2XOo7EeYv1jmA60l7YjZSTwjRWFX_ZF5eNy3Soibrfr2fpJ6wIgbIlkfWrwn0jeohmDxuLVy5EnvU="}', NULL, NULL, 0, false, NULL, 'external', 'U00000001', NULL, NULL, NULL, NULL, NULL, false, NULL, false, '{"$fernet": "362bd850:gAAAAABrLcjUUpb1PtMHD-q1egwLL3wq0RQ4IAl0ybVIwgORuJhhmvbraLVu9hWsc-YHEQEW4orbHV7px5Nq4T6idL5rVSna6hQsyW71cbnQ0r0_2Y3PERA="}', NULL);
INSERT INTO public.members VALUES (2, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjZLhxunlu8_c-7Xn9L5sPf2ra0KO56gPJKKcnCaIJ4HGmadTB8BWncbxOb_X4uai-hmkNHiTNaPqPSDhrFPBeEetxqA2uH9Zppj4DHRcd2Deo1_t9Frd5n7Sdr4Xs-RbJ0yPPbQFnJn6yXE0TdveewulTe0LtIfDRg2JQw3717SPHGTFci6GOYG-bSv6v_Lj-1UNHSP3C0_Eivkk479s-L9q1e1OM4jFyWlhQRx-06lZ5zybIlZykOgqWDUdbJwgLr"}', NULL, '{"$fernet": "362bd850:gAAAAABrLcja66WX5hWZaqw1IAkJHBAbyCwGur1_bJ-ZbevdWCZAjQqKY5rhFOfLvgHCkTMd-S-iLsZpExBbs7RJNiehia_zbpNjZ3VGhh20_nQjk47O_STayhTUQu_Gh1UG2whEnEb20qgpsJ6pUkpQQIXcd-gYA5yluptKbbPSKZbLDCrqhPBvlE0B2MziJY07BQgRtTGF8o6mC9iysNLtTBRo1aNmnQyRVb12L7CBbdfaQa7-nDy_V-DWANji4WAV08vu8_49cHhbVoSfoTiFgdOl5ewEZrYQyyjDShdbwxr9zgYS1LmnISVkwdKMLGwrceQ7nMLi"}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (3, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjaFWmK1ut_OadJQvmoVjkO8CkJ04POE1AdqDyskOuWx3sJdyewJd5FyPFiKL5YBVD44bIu93spNw_n1N89gcQ4AwF-BAGcMTbk3cVP34ITeKCfj12tSgE0vHq_kp8ug661K5hsCXHTbP0X6VRNRdA9I02sJQ6P14_-4iHcv3x3Mtt3YhmCTrPIbX1BTHAXn6WyXSSjKfVCt2nZX_hdpVVhsYaRx9jeYQGK78VWyAlFpClpr1ztM3EnfqW_f-OrKi39"}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjbAVbO0bkfpJg3cI8Ki1W726hMZoiERH9ouU0Cii04oqpwXJY9nFFkolaVX-_iPkWVgYEjh1zi06Zpcoet1w2943vhJd4nVovqX7NYrKa1Ni-zQVH5GLQY40rN0RcFGNufqmX1xw-sRsHe1zZUmFpAh2D89vKeTfeAPokX2lLdyyjVBCgJJsRpT2NdR_pSj1abRnvdpx2eZWl6JZrzNc-ikOtUW02QAMlvZSaeVDTLl4DhYiKg4sUSpgmP3d9OMiTlEW-K3QFlC01_zRNAGzramD-VJ__3goHbPaRwTOHdGytJhPT1S1SiQHXQThZsNCBQUlE1uwZlLtld-ApKA21T8g=="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (1, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjU6WkecqHTpG7C9i9cqvnNpUrpsRY3qabja3uoZX6tvOJs7e6eKOToqCbN593XfwL63ftizlL0rS3fxkQ8BBguLIRVU32mclSi-XA-UHklm4MIn4oI06loEpZAOL2uOmhG3zGKLSxrJqtcsIk2Tt5yfLeAMu-0QhLx0yXCAZVwpOkIE1w0jz1HCyUaj5QtdFfA3V63QnBP0TNlRXKqMuGX5nI0-DnpD8hiALhtzaFrU68eNExb1dTkU5I_UlGR2PNG0VE5RMIwE7bnqyyGH23NM6HFOSmzy6goOcBoJR0oVKeyTYZBavdf66M30KOJDlA4d1YAPjL9JYG41X0Aqvl0SyHASXu7_8mCFNDG5pnfCNBqHGewyOeN1PqyXvkUKFMzPgPkj-Ge1WOJJ3mbBQ9H1pZFhVVSLy4TKKqUSIH_F65s3HtCj8Z9yNprXFZbaNAVs8oIj_b1yBct1YHL9CGKIBNyTYpGNmBGx0b0-dT1aUY="}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjVBttlLONTT27120IzfIwdGP8mYNug5Nwh_uF2dHMs6yNxZ9-otbXK8VpZADvLm6KILHD2j1pR_h7TzqdYjwWQlkeHHpsPFM3mrDdK4CnZ2jbwSnl0Zx1u06aAE1wdopQ5j4hy6g424XveNk4gJHIIPWMRaLN5kktRYdy0sbTXd33t7MjRUsRk7crmK4Eh5SubVfz0lMpUtLUoXU_n1hWzwImmZ9DeU_INToOhzvPUp5tWqGfH54ZpgRXxw4Eb0kxLZUa8CCmG0MlFXObidnr5S2P0Y-pSsXh1XTsIVBuGc5SmwRahzTA_ztoKsc23TQcQ7do4_DBVMUTTiDtTy1PfypSx0HFF50HwSNDoxvCjmqvetfBeY65QaSrll257RRMiesOXWsfK2XUfiXEcmMJCKVD-ieb5sxHlgJnwAOY0d_ugRgGDOnY-fI0NaqnuSwVUgivSp67hlIJiviLohTyBdD44DCsIyYRkW4khKspqqUz7QRC0gI9tE7icrzYeNzxCfNO2AMSddRpMjSpYrydQ-cieebgAwIfKM0bc1HyYD6JBXl43QLzK761O9HCdyl8WczNYlILWBiGlBE5DQ8tl1g=="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (2, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjZjSGqYh5SBZNz6kHMEWtdkhsgzxKK63iXC-V5gHhCNVbCr9ts72Z4qG1g2EZJJx29ICNUwdqiLtm3oNfkyIC0R0jmyu3WaN-YmVbLD7V_PjMToV32uS2HIpVEce3oGuTOsMFxF6ZJ4rmw9KTokYfufJm5sSo24Tnhd3loVPxXnR9Y9ey_l3HAgOuMd6tS4qcP_Lkwt9_CLvorFw_gbzqS5MALPFaajawuMmOvEU5vpQK1pU4odD2QI11yoBQd2vGW"}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjZjrbwL80FP-EHWWDzeo58c7GFA9ayuRGpoX-CugoByxf5DY9L6iO2Eg5j8WiWsbQWGLwSx-fatHSrWZ-zEX6063mNex2EyplTRiGhgGrsv46Z_HT8G805u0o_McViAPQWDXaNsgNosDS6pGMHquK60ND-O_TcQl9oOjX2NfR8Yx7WJxRlCV8Tm83J9ntpKaZwXbwFBtHJsFgRKmbkWVpaKBSTtWI0OgqgBvSrRU66wQHG4OURgkX1u9zULxCfuj0mUUGvKid4yfGXW2QGvRDlSJfXB5Gy8UopAEdufp6OnV8="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (2, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjZutDSw9-r-YwRz00JoUQB_LAYqn2s4slAlIICNaQRvdUkLhw2tZOH3bFsWJBsFtyNZIYWO2HXZl9X6ib4xJo13y8V3znom-KrLWZpl9e5g9e1HHBpi11htShfl0TM-7uIG9qAzwP9ZLHEjT5ojdBJbuE5XO23YoWS_-RRApP_tEDevNPZB5HyWigsbfzF_0q49-nd32prAxLLnIkjGyN6ilDFRyW5Gvf-VKUEPAC_lRb5mhqtbtEPPWxXfbxcTXV1"}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjZAHigUO0KwU46nlv11j-U_el4nAHV8Nx9mBcqu3lXgIyioyRmKWbkMBEhmyQWIh7m2Uy-KtmVvDfUpFDLydZ3IsdrN_G6SYKJzasszqj6lCr61pOBs6lzINAe9NaQo9VgdgbXNx0EywYYnyJNjwJOPnJ-0VKbKiwZV-8lL2mlBNe-ur-n-cHfvKgWj6nm3TfNo_h1SRuivSe0JSq5yATgOJqtFxo0roxf41oofMknWFOInU5MeE-eEinlja-VBaxdtS22rhTCSe02_5OgD4tAk8gIAPBAFSeOHwp4II929h5djXbJ50RhWzyQcmYUezOfArxYKzs76xs1aa_wbqFs3w=="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (1, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjU3Nv8rUlNv2013SzvDTsFXpAFYe2LmkCG1pK84MBuKldEYuemXWmzly7g-Pkej-HjohGuujjqBMq8nY-LmVi67eL0_zoW0UkBTKen_DkCeeYd1YfouP7Dpi3mqxVYUv1dxVnjPswGggjPqUrouoMD9d_GzCMI6sKmbYXYneIU8VrB3QDZS--kY89NtdV1kFOGSaPbu-fsb92lcTklwG-3_MyW5t4DJrgpCEu9iUdBMzR3TjEFjS_mXWvhkqX7Fqc9jiP1XJWqV_bn0fCkFpyDaiUALHdGtmW0jGflTp2u7TylSfczG_8GPkbgEkwrPso379YjqkloUgwRexpiGicjXbsvaxba9X0con4MHenFSnfjWPldAT7LMUw8ZYe0aACmiB95XirElTFBhbVqWqmRCaPvtU17KMI1XH7gbUocfGJdLtgudwA4QMplxgX2BolJ47h0EYgWtbCsREz_ojH7HQidmLSpQgzrKbzLVSJ3mds="}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjV9iOxgu0hV8bSYSUqNxQ96vUKrJyqrBL4TxIei0ULDh450rV72F5Sc03n5vIsoxQmOdto0wiaOJvY2EFQdUmqD_ApDMA75PehweasWljOCAjbmd35UZYqUjwVxNZ3CF5H5jTntlmhtPKqQLUqvj4IqflxmtI_eH1qD1r2eT-iDy5u-9t5J7IBst3MQqXkDbBvyXyAhn-jXJW_aEDusKc798jj97CqT6Y910ndfZuSgmxiHaVsWuBljtzqoEtS79rJ_z7BGH-bP43bvcKZZ-47pPgkihaRcsznwnzq9wa1fpFKzqOIRPFF_lKh32mc-LTp898lJ7SfQbrOine4QuFqGyNmLvDoIY4jezyP4dM3pD6b2YIqclDSQT0IdKainLbow2241QqOz_yyzweE-iiNtITTMBAIiWouPHG7tvnRUwr3S4KXG6KTquRCMAygsWzf3qnIGKJ8t5NT-sulkeRjGfmD9hfEeGtn53ElD2yIRnvcVTl8GZfHsTfkz-Rt9EYYTn5NmAeTEnawRVuCm6xBST9lwbHXaliC_9TJnhdoFlosWS-RGS-eg9wTE48HDzg_kvHhYaL_m9Erie2Ost23kQ=="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (2, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjZ7mTlbrcJiynzbNisxk5uO8KYyudnhHp591BM4LopPUz24XQnbD0Ib0fG48nn3gUw_OXYpCQlV2247dWuPavH6yR2TzHCjPkfrccXntyKn8xMDNpjOxgbK1RI_rXQUM6h810bkHhNaycO9Ur-_h3R47QY6kmUtlU9XBAAIN4R7qfrD1_1r3K_MoEjemTqc2P-9yQAitL6hwROobLP-Y3JefYpi-HQbwuPCSTv9-sQkDx9lNTuICvYK9vXekH8dLTc"}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjaXm8SXKcxdM-ZlI2qWR4VEPgfBVqdzeauXevnjUP7kmJHHDnmDzscIrfF7aVT3WmQuPz27ug0pvlYYVbq_dMU68JnRqlaTvXUJuetyTYHH8VVUmLP809Ru5lukrDJNsolJxKPVlhHkI2xOSwTwaiK-sUDUkII2oCGVnGMCQpvh6LGFMRAN8bvdK5PE4dZJRhdXrhUchKSAkffkXTrOHajVEFp4nqTPPQoncFAzAHA7XePqEf0R8ByUzRNXM-w4D9hA2P5qJ9l-WTYy3bsB_0AfaNu7UXC0e5SLTuHqxVswEb_5xiFNubuxAm1L1tvbOuj19_qszY7seZeeZXeLGNPaA=="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (3, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjaSoqs5nsFrKMsO6638SVch2Qvm_QE8mMPnqX8YnW49k2s7lFGN4HwSQ0A3iFT9Nb3tixdwzG4FxqSwbtM-8gR3RpHVZXBsDOEI2zmxFrGy3gj1ZdJ94aIjSxW58yIUcmy4lbyWTJZY5fz3JQ29sgc_qNlI__CZ072VdkuqRRRBBOxZICcJCC826Bmu6clGhB1ssqtnxbx0c_eT17852EEtTtblhE9e1BTTewcyM2bIaigyIB3wnjOfsGvX-PC54Yd"}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjbRCq7C4qS03uQwG9yw7IExbvSSdjhgAJlt7N_mP44LG0Ol3MwXvlSaNaimxjhB0Z69b9AAOlFF_pFD8BGDE_jeVuL4eeh7jL7P0tBmzzKZo4DXIZOWULr94dutG9hroRzvHyGdmqr_xtL3y3drA3L7LmPoif3WrJqHffivjOL-p2j5tQpd83p7jMpMgEQKO-OkWDClwG6Vc92a128MZwtsgahYJJsUuFtvIrFfz1nV2VCeb7-R7mdO5MBwAzXsYGYjlDDLO3yx3WQvtU9GXkGw5N0p3lNJ9zWA4U9Z-Q6SdG21ts1pr5p1_lnLPGcbNsD"}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (3, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjaI-wTv4bLhOG9Z7k4QmqZJ6wmSjAoWYFvlMtge1FQ2ptF7kIi4f-_fENYChGus9oZHwMqALuc1BiltAJswXKI4dSBfFWstMu-sprEt6y3suFZ4qTtWT5QgzKNjm4up7OBBSXfM5tB89npv9tNFAS8oZwXI80p96bLfrslaBOOIE6i4nUZlKYQK-9jUoGYVYZ5-0y64EconJpuRcOiLr2IhwdolgtMoLyh_hUp3go-tRyIJc4TvelQ8mdaD2SVT_o3"}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjbl5Z-odA1u94jM5PEu4oEqDx0kEHc-OohUdgcPb6tMq630npjGxAly7napXbDmWeBwFK96GAobzmOQgPwTipoFI_Mo6s9SW4ouO0GS9r2crKGUZ2ivo8-P4JPM-9RQaotDWogB2mQngxY4NfTn7pmqcIWZZsV2c8P0IxD_-E4stweTv9Lm0R8kVZc1cWW9P7y7MpAOuRZEVBQPVfZJNjzt6rKbvQp4ZTixw81-cEyS8IfPqFEQcLqk2Yyn8AEDuoZY1l97clKJHbVC_RriewAo41WNumRhH6ESOKlwfOzBzCxDJU4fJc3TQdX4ZJWB3Qk"}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (3, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjaHF2zVwoDeXMWpsVKrCY2gl2vh6uEssv-j6mEQCqc--X7PiuE6ZwKCT4jfQyJe3Rj7tOv6r0yZA7NkTMOz3YZ5RsdDrCw29LsqH4Jyo-Po6JA5EwsGDnQRVm4y7yZTezcQSi6NTDy_0AEVYlBvA8cFQnJrypIZEML_9T1CPCI31VbXUpgGrQl-4FZz_1zaGMZhulwGXZX-i2rrpcnPswU8WjB7y9H7FsS7iwpmGjp3nS4KxgPQurOn1fS0xqF6a4k"}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjboWqSG--wCplUtOZZDFCcuVn551UkV968jgCLIy_KTvvpIY0wnszXbyno0FzA0oFfJXFkAtLGIIgCjV00VYTDjxS3bjayEXzIVi4sW4ftvz-3Rnum1oV62nwS0oaAaM_jwxj4E32Jyljmaao8eeuIsqtckmexTE8RA_FrrUPJ6Q49i6ZJBkKI7qnu-rHntN7U06o6SDE5J4wOkcs2Psa3FRo4uhkFi--citDC-kKbeZWUMv2etFYKc1FgqHACeygd99r1G-6D_RTyqaqznRnP6r7O-pFUakKnzC2iYWpHZsc="}', 1, true, NULL, 'colleague', 'U00000004', NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (4, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjguyj51bKiCmKpetTqA5D5mItDKb3RTS8d8e1XzftQ4ZbVu-GJwI3cyzSH-8EN_4T8O896seURsTCyjiwROT5XtQ7iFuTwqZkcbci2Ap7tkW841jTO_3jH7oxsDO_KrXikzTTobzIOVilbDtoPbEg58rUbdV4qKO9F-xbboSVJBwvmspVCPtSX-BnRGLk2Ukz-LZzg5OlUVSiueBqrOPyMkoQ7o4SJE1dj4KXjAP9wNaixQYPpeKvv5SY40UR8CyAp"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (4, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjgcKkzUllg1Rsxu-8SKYus5LD63Kg5LgsZFZg3WxYmnKejRBd1SkqhUCHjZCGfxFdR7TgBwTW1pgPxVFAck07G3zUpRSQOteJ7zTbeSkcAb-JS8jjWfRaBD3L2zCzts8XpQ37-izasgwZmbJ0JwOJrRzCw4LSXRPLw9Sq7Cc0jQXw7GIE4HL7PPSJcOgv2Ilo-Qv9f2PzxPjpO65J708eyYhL-xwCLkkhNeMayYIV6l0YNAX1VtuU8_btLqa3qIcUR"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (4, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjgnlUWynSFh2sr8YVHEoqXU8qgQHqZJOFNMeIkNfEKU9p5DQZbsnIsoBjDUPkZdlAeVnJLe9rllkV9kjxf725cKZkzey6Z8quz3CH93BAZON9BcYWVpAjLnsuq0xnJqkMsYmlCNFcmWouS-FUhDWXC0z0mshHmpg720-4cMQIGASfcev8f-5uZpbOqNVl3KT1cIqVElP5zlzGFW4PdYm49EfbmEfLs_iThDaveUFYl0y7wI0dgCHycU5p1fG-HKnl7"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (4, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjgt-sRv86XP4wKn9Jmam-Pr-0pCj72rG-5iC-l0Xjc1MgHv6OGg_tsAZxnEkwnirPcJtP96KRbsQGLApe7M7UnV6dW8Z9Yt0OEiZ1TEh4sb05GsrShqt9EiTm-ary-LDAfE2kogoBUytiZ-hvrNhPnGsF65bq78st4Mt4FVH8dVTMXzr2tGgln7k2Nov6mcYoiPerk3TLvKDmgZlnPkcI6-twpiCG_AM41oij2KLVeVwCG9cDCPwAaINIj69iipQbs"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (5, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjhaPxVIabpWiQyz7CuPuntRyugocQ_CCxpPr60PFZ5dAzR-0B3-6u6OQEQUzbD2abzZ5W1QeUu_2-r2wmVUpWFvX5hERB2gaS-sMTkajmEygdqV9Oazx42WNUV3ZviIyWES8nzn7wbeO9LPNbmS52MOHGwm7ShwFEhGgqJzrcokR16WT8y9d_2R9F-AS47nL0CCVHkLsz47B7qae8-mMuazyysBR_HhV2D_-oqC2hT4ViJSxSstP1thCXa8LKW_PZl"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (5, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjhVUbiC6KZ-piPJw95eXCMjLnGx-OP2WaOnqx8T8IZQTx_OF61oUNXkfhr6qqd3IT7AN772ysl3LAMDYpW7MfE3IJ7iuaYYPqgZDHM439gxJA6H7m4MBDj-Una0h8zziRSJ4P1Es509k0j5sVUFFgx95IGP9RegJxuZchXsAet1Sa18ZCIMxhbnCP4BhRPrSnDRX-wWGgjqiZGrzSPq7FjvYRflopGnXLAKGDpVnve0-cGzTIE79MPWj_aezi3I_c3"}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjic-oGTc7mBWsUA7xEpffM5chm8-yP5u077doj-oVIhaHtDkYfDNOQpcLQG8MZmvbXEBFn-CL7HVL5-tU6zmfZuq8f2_DeGTH-JVtT88j7I0t1VwnUY1zTKsSdEPsWSMQwVKFyCUisDXU8GvmCKu1u2CKRwBu5hfPewYIRWoE-SVA7P-XxE2TAjo_KiHp8W9mVxa75KQa3aADFDUaH_fL5svmfNlc8VFw1f9rub6GP2O_Li0j7mhQ7ufP3UhpjyFm37OL0l5Y_UewTvZsUbmzD8zf9Laz9xZFyCqKFsrXgSZ_0J6QQ7E7xqArkI00BNKF8rlwgaZza8dtBHDdNugcyUGU9iwAcwdqdglhEw7RxIxU="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (5, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjhp4b577x0XGEWMtriZsX0VXes7OVjddKPshiiPxsOhsseNoGIOx2QfS264O8WsdZ-SxoueAnZ8T2chsFDuX5-l1ZjXgUi4TpIQBzmdC9T5P7QX4UuAu1OrtdRC1BdF61zjrzV52QmW5ss0oB6cdV9SOfgfGSFHEtkFAquGD9grCtxRXSuKj7pjzix-pudnL_f8bWbxAzntTv68ChwLfLszwcHSpJ4eD97CpefoVJFDd1csxvledXJCyBEeYg_LDfH"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (5, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjhsAKibATrxPEVzsoS7huZclmyPT4GMG2lO1PDd6sTLsRdcSvtTMljUFPMmbjNAZfyfjewkIEd_HmhUBBXBlySasJZsIr9r_EWkX_ltekC05uOU_4nQawYM-1XReJx4WGpLW1PtK94WZbbCRGDXJ3jjxc8GKRAsxsThR63IF86hV5eZPtNBNO0-cYt16te0oH6HJlIupR6sspQMj9yuivVKrGGspOWTahnsvkGZTp5xvfrMTgkcYNW7UFcCId4fKbz"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (6, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjjH_7sUvi7RGw12cSajZ_w2rHUGaf2VIdH_k6UqT0Ho9Ycf_FEdAnmmJfsOcpUlVbE6dX-uiignuuybD0Q3dIjLBG6dmTAOv2WW2X3245UFpO77s5uf2gMbwmqXfHoTkFeRzGDXv8PTo1Sf1wVibV7Cn0IWP6or1b_aAvE9FzmbOk="}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjjrFBvtzmTmJuplyoe99MhoV-8LZ--YqKvTVOFPeNbSX2Pd5gNFdaBKSm6KG00U1r3iwuKjGEK5vD3QsXI7TzNhsYEA0UI132PV7OMAG-X-6bZadqASfYI7XZgXSCkKyYPSAj6ZKnrNHQGF0YyQU3mXN1iYpL8CNw8Ul1hVGc5VavWs3ffuRWjs2O_E7p5GyAU"}', 1, true, '2027-01-20 23:00:50', 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (6, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjjvcTGYBsxzENEdpqU_EIzp3Wjr4N3md8PbFet9d-ST3YvvqiIQybU6D1ZeiewtJDphOymuhcT_s8lyYApjc9gGssJ07VcEd03UW6wGligY_3cDI5v2kz8ETmVOtqLmHH_Ew1M4kuO53sSY1zWss7ohWgSEKUO6YX0el1NQkV7pcs="}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjj42egpusIrBlbWPDUgux_zEUyTBK-eDqEBmRGfoRdyM5xt5iZ78CKEyH80-txz1V8IpNHWR7Ws4ya3RWXOFgDM7dQWkbh0SRwZXwkUcfPdsbGrLdqf3yP4lqajrchOkxUHqhF9tJwexgSfp3XfR_CVWmG593TY0kWwM7_qJ09A4m-k7_-yduwH5nAEW6cYm29jYvD-ZXxxUsOOYlT8gOCvg=="}', 1, true, '2027-01-20 23:00:50', 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (6, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjjvzc1XhTMC-qPzbABi-Pqx_gZByQQ_g1eEVO-nWcO08_F1aBaLU2s8xGOhLEd7LOAuhJ1jpE5I6-AhTIDPsj_NCBZV_jxWR4ZE0jKQ8CymbhJcOlAJ8fLf0i1dKviwmAWu1BlBRRUWq6QWtiS-ioHYRJEtZq2EPVlJ5mHf1Q1heI="}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjjAOBtYMI4oXqNLQIFTiEnUll4zRC3t4yIEZFA4-GQiQWq-n6Hw2AEgCyjnD5X5d-wKQ8uowk6IxerJwk40MPN7xK2WxPoC9Y6PMulvgX3Wo2KgtAlcFn4hFV9Gd5fzXkDbIY12xkgubBa9TJdXeSvf8PJzGBkNOv9HFR8WkdF4aF6s0IWmTAx_HInFC_Ft9iM"}', 1, true, '2027-01-20 23:00:50', 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (6, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjjlSoRFFbSlbNskLPVvoW4FWIll-NbgDkE7JDqfB4prpLK-JfUUvRx8CsXK8T2Znd8ONf1CAMXPJWes5OjMPgHpX5jrr5bWh8IbIVf7va9CNooT3D35mKHS0MV3Gjn09WPuVhvThZzPC4SeLr8fmVSgut_VNhyUGs1v4O2hnpec-4="}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjjtqND5eigJgycEYBdN5OyJGSUbvaZm4CTXBvimApCbxBZ7ZWk5PV5Zln6Oyuq93WsjWW6hQ26mx8EXMFT82Ic7sePcUKarX82sJYPD9M3K0O8eM8xoZWEYXckcvEqzxtoWlhHqCpoJCkJk3pYhbTHFTSoJrMxk8I1b1rRn0HVzJmTqS24F2Asysq4EGCdeU4jWI-0iv-5W0WqCA0ajy_1Nw=="}', 1, true, '2027-01-20 23:00:50', 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (7, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjmITQ-xLsMygUBervSGfqMkWwdQ5C5e8tF-SpDFI3raIQNuUByxGq5nMJ8UpNwQmChsK6crLOoRwvEFcJoThEpzraWE9L_VExCRczo9ZJyqSge9qhWj5vdpgBgnJBnCRFPBz4pE7sNw7xVrT1C4qoADHTOZyHiPcAjOlIBs-wqF6kc1sNWbrJNFt2e9KVBRDbXNTaPHcuDk60fDW80v4ZnvL8_JULq9wSLngxpSGCi5jESitLmVDVfjzKtQQfD2TFN"}', NULL, NULL, 0, false, '2027-01-20 23:00:56', 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (7, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjmrqZrkFfcFnzDA8WYEBZovMGyvmHBzrJLRilfCioxkhR-u0wQMnXGdNPm1H5bb-YgZCBRa3qjnHmIPXmR-S4M33e-42-43yunQaUhDuBKhobwu9m75W4u3TcHe34qB6jT8IpNlkEbRkr1KMx9wkuyfCg-ouccWXAM4-ZNnUzmKZ2Qf3ACpmd5IB3CDj0X6Wu1W3phNGf59UqJ1fFQw5zbLqARJSfb8EyKaalNCy1QNbUdspFIWv-OhmC5g3UEvhXE"}', NULL, NULL, 0, false, '2027-01-20 23:00:56', 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (7, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjmIgOdT5i_0k6w5imxSa3LFPbna0RfuZKe-HFg569INoruCMOj0F4Luo9zMpsESiGAeqbcDJH74tGQBJS820aSBChCij0KMg4zNk9YP6qGxwwEspmCrEhKDbje4Ba7bZK-IKyYYHNF6eRkOQLAQyVmK27z9UgK8-Xki_-zo9wb8xfVjIL01EqeHeDhRe3TYqsK38Zc6CW8vvvV3g4D3A20HnBHnatt3dk7TUvM5aNJv3mhbylxc01stcc2SiMJkGZS"}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjmG7HUjm0vt64gpmcCTchR-rXuVDZYpdtZauPsI4bgVQRCJCn1sSN9RnZCSSFlYUGLZzmdbzZSA_0g1NvMKv7Ceni4Fh2EffRQTlvmFgajH33NIHOinbu8MFCfN1oL5hWreYfqd8wbjytedFmJKQEmOX3hXBen86DA96k4KIxJiW-0FTdf_q06DVdfFMorFDeDw2qtEAaUlap4HCqO3lx8xhhi5Keaf7xLs_S_GG6yB88W_67bme6txbR3Tdwqokzj9UcgHOP3ibuzhBfPikxzsoOIjTH5tWGVI4F-APE5KPLpAo6T6atVsGaUowCMZAIg"}', 1, true, '2027-01-20 23:00:56', 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.members VALUES (7, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrLcjmN81SnLGL_tJmg8f35fD5W9HCJYSkLMk8Drc9lFaQf8I1cNNFDMcUT7vNECjWPaPOkbRzufjRLngk5AVeGOHyBqAmkEDY6kXfhXr--qL5fHayvdZx1Na1qIJSw0jQwDn0NuT_4tpJ1cmwvgwNh3pnYRhtSexv6mzK-N3BrqttoFv6ULgt6rlOuCXbSv8tO0_LlshNxTmB61NC9gZoy5O1WvBs_jcfbHTdojb9NyHzakxt2nAfZKsiZ0hboCX5ukGX"}', NULL, '{"$fernet": "362bd850:gAAAAABrLcjmlyXXNWulYiK-g6LtQMQHaNEFdVY8f3wRYACxglDfTvf6Wiz_fRe6k0aLlhPmNfygTUyzlMsMFjgCY8DJmuljZhrBc5bwr-5QSSznClWL6JppPHJJ_R75egBc5AK4b_0nTN7Rbeuc0PQB-CAIE5AspxmGHSZ_JVZEBLqRriVpvZd4maioHsz4EL8fFCt0EP7UHx4MJtdH0Cv_jsC2h4yaHLFqDYXwk8BI9_AqVy9HSkHUP59BlSyZNsgzHs8NY_Oo2VnPTJiOsi3zhRw782LJhQKW0fqJSD3TKV7OWp8VnaJ-75_bkZnbd9yt_9lIm1kP"}', 1, true, '2027-01-20 23:00:56', 'colleague', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, false, NULL, NULL);
INSERT INTO public.messages VALUES (9, 1, NULL, 'table_notice', 'U00000002', 'D00000002', '1799658006.000006', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"proposal": 1, "user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (10, 1, NULL, 'table_notice', 'U00000003', 'D00000003', '1799658006.000007', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"proposal": 1, "user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (11, 1, NULL, 'table_notice', 'U00000004', 'D00000004', '1799658006.000008', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"proposal": 1, "user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (13, 1, NULL, 'share', 'U00000002', 'D00000002', '1799748012.000002', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (8, 1, NULL, 'table_notice', 'U00000001', 'D00000001', '1799658006.000005', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"proposal": 1, "user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (16, 1, NULL, 'news', 'U00000001', 'D00000001', '1799748014.000003', '77ed1f9308eb9ccb9c5d8eb2f41f5395703d79a71b96f0fa1a706e843377514a', false, false, NULL, NULL, '{"user": "U00000001", "reason": "void", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (17, 1, NULL, 'news', 'U00000002', 'D00000002', '1799748014.000004', '77ed1f9308eb9ccb9c5d8eb2f41f5395703d79a71b96f0fa1a706e843377514a', false, false, NULL, NULL, '{"user": "U00000002", "reason": "void", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (2, 1, NULL, 'invitation', 'U00000001', 'D00000001', '1799658002.000003', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (18, 1, NULL, 'news', 'U00000003', 'D00000003', '1799748014.000005', '77ed1f9308eb9ccb9c5d8eb2f41f5395703d79a71b96f0fa1a706e843377514a', false, false, NULL, NULL, '{"user": "U00000003", "reason": "void", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (3, 1, NULL, 'invitation', 'U00000002', 'D00000002', '1799658002.000004', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (19, 1, NULL, 'news', 'U00000004', 'D00000004', '1799748014.000006', '77ed1f9308eb9ccb9c5d8eb2f41f5395703d79a71b96f0fa1a706e843377514a', false, false, NULL, NULL, '{"user": "U00000004", "reason": "void", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (4, 1, NULL, 'invitation', 'U00000003', 'D00000003', '1799658002.000005', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (15, 1, NULL, 'share', 'U00000004', 'D00000004', '1799748012.000004', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (5, 1, NULL, 'invitation', 'U00000004', 'D00000004', '1799658002.000006', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (32, 3, NULL, 'invitation', 'U00000002', 'D00000002', '1799748020.000004', '9a6101433bd559b48554d4d3b3cf67660c8f6e5820c0e4f3787cdd6701cfc4d9', false, false, NULL, NULL, '{"user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (1, 1, NULL, 'announcement', NULL, 'C00000005', '1799658002.000002', '99e28a9f9c29664a4207e4db8f96263dc0a2abb7bf7f5e3f26262c41636a6509', false, false, NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (20, 2, NULL, 'announcement', NULL, 'C00000010', '1799748016.000002', '84aafe51baf7b3d50a96508e6624309bc4b8023899c906801cd5a6c516f7433d', false, false, NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (6, 1, 1, 'proposal', NULL, 'C00000005', '1799658006.000003', 'bec988e7e5fba3fa7d22ce7795dd053f6fc483677010dee870ea014b0bbd8324', false, false, '2027-01-12 10:00:12', 6, NULL, 'https://sandbox.slack.example/archives/C00000005/p1799658006000003');
INSERT INTO public.messages VALUES (7, 1, 1, 'proposal', 'U00000001', 'D00000001', '1799658006.000004', 'cc282ac6b8d2ea64a9524c2a7ccfc031849ba54ebd83b4d36d4a3d513ae8745f', false, false, '2027-01-12 10:00:12', 6, NULL, 'https://sandbox.slack.example/archives/D00000001/p1799658006000004');
INSERT INTO public.messages VALUES (12, 1, NULL, 'share', 'U00000001', 'D00000001', '1799748012.000001', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (33, 3, NULL, 'invitation', 'U00000003', 'D00000003', '1799748020.000005', '9a6101433bd559b48554d4d3b3cf67660c8f6e5820c0e4f3787cdd6701cfc4d9', false, false, NULL, NULL, '{"user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (21, 2, NULL, 'invitation', 'U00000001', 'D00000001', '1799748016.000003', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (34, 3, NULL, 'invitation', 'U00000004', 'D00000004', '1799748020.000006', '9a6101433bd559b48554d4d3b3cf67660c8f6e5820c0e4f3787cdd6701cfc4d9', false, false, NULL, NULL, '{"user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (14, 1, NULL, 'share', 'U00000003', 'D00000003', '1799748012.000003', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (30, 3, NULL, 'announcement', NULL, 'C00000009', '1799748020.000002', '6020f48e06d28b9ba3034fc1a817d3d9e1383b0d0faae08ad604968149113834', false, false, NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (35, 3, 3, 'proposal', NULL, 'C00000009', '1799748022.000020', '6f853fe67cd78de9d91d1e659c19c30e6a43f8a79b49c888e71501101361eeec', false, false, NULL, NULL, NULL, 'https://sandbox.slack.example/archives/C00000009/p1799748022000020');
INSERT INTO public.messages VALUES (37, 3, NULL, 'table_notice', 'U00000002', 'D00000002', '1799748022.000022', 'aaca2192318acfa00abda1239c067c52d3c7e6891bb948d0a668bcafb915b5c0', false, false, NULL, NULL, '{"proposal": 3, "user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (38, 3, NULL, 'table_notice', 'U00000003', 'D00000003', '1799748022.000023', 'aaca2192318acfa00abda1239c067c52d3c7e6891bb948d0a668bcafb915b5c0', false, false, NULL, NULL, '{"proposal": 3, "user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (25, 2, 2, 'proposal', NULL, 'C00000010', '1799748018.000020', '3115cd85398c81cbb0f89186ebb75a60a93b7dc2c50988c6e0f61f874aeb446b', false, false, '2027-01-19 11:00:32', 0, NULL, 'https://sandbox.slack.example/archives/C00000010/p1799748018000020');
INSERT INTO public.messages VALUES (26, 2, NULL, 'table_notice', 'U00000001', 'D00000001', '1799748018.000021', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"proposal": 2, "user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (22, 2, NULL, 'invitation', 'U00000002', 'D00000002', '1799748016.000004', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (28, 2, NULL, 'table_notice', 'U00000003', 'D00000003', '1799748018.000023', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"proposal": 2, "user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (23, 2, NULL, 'invitation', 'U00000003', 'D00000003', '1799748016.000005', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (29, 2, NULL, 'table_notice', 'U00000004', 'D00000004', '1799748018.000024', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"proposal": 2, "user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (24, 2, NULL, 'invitation', 'U00000004', 'D00000004', '1799748016.000006', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (36, 3, NULL, 'table_notice', 'U00000001', 'D00000001', '1799748022.000021', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"proposal": 3, "user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (39, 3, NULL, 'table_notice', 'U00000004', 'D00000004', '1799748022.000024', '329128624a9a0fa8de027e9248524e5e594b639d7c596c8945a6503aafd580a9', false, false, NULL, NULL, '{"proposal": 3, "user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (57, 2, NULL, 'news', 'U00000004', 'D00000004', '1800356432.000007', '8be63571a7fe07915c49443c50376caa5aa0089bf111ab4aea00b47cc18fcf22', false, false, NULL, NULL, '{"user": "U00000004", "reason": "expired", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (42, 3, NULL, 'table_notice', 'U00000002', 'D00000002', '1799748024.000005', 'caf2dd4806ce637ad7ed40410317ec095d33f39174562169c9741a7e9a32d0f3', false, false, NULL, NULL, '{"proposal": 4, "user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (43, 3, NULL, 'table_notice', 'U00000003', 'D00000003', '1799748024.000006', 'caf2dd4806ce637ad7ed40410317ec095d33f39174562169c9741a7e9a32d0f3', false, false, NULL, NULL, '{"proposal": 4, "user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (44, 3, NULL, 'table_notice', 'U00000004', 'D00000004', '1799748024.000007', '4779adf2d460476c9d8148eb2231e85c8c76e9a91a206a7dc3521b8f8f6b2472', false, false, NULL, NULL, '{"proposal": 4, "user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (58, 2, NULL, 'report', 'U00000001', 'D00000001', '1800356432.000009', '4e3d1f8d515c019882bf59cce29abdfb888d675f40d2ee83c7c8747fd688ca6d', false, false, NULL, NULL, '{"reason": "expired", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (40, 3, 4, 'proposal', NULL, 'C00000009', '1799748024.000003', '23de21b417958f0d8d72001fe7a5334f0439649b0f121b2d36c9549575390447', false, false, NULL, NULL, NULL, 'https://sandbox.slack.example/archives/C00000009/p1799748024000003');
INSERT INTO public.messages VALUES (47, 3, NULL, 'table_notice', 'U00000002', 'D00000002', '1799748026.000005', '2db1c1ba7e4a011b4cd0bcb526f6c81c07a450de97bb44e27695e7a90c4ec317', false, false, NULL, NULL, '{"proposal": 5, "user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (48, 3, NULL, 'table_notice', 'U00000003', 'D00000003', '1799748026.000006', '52841d4015e67e9c7dbab3e331f2d18bda04d1c2059f8c4e11dc3fdf3af1e6a0', false, false, NULL, NULL, '{"proposal": 5, "user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (49, 3, NULL, 'table_notice', 'U00000004', 'D00000004', '1799748026.000007', '475969d655f1343b747b711a93c00db6423a13ff0737aae8641ee03b25847564', false, false, NULL, NULL, '{"proposal": 5, "user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (45, 3, 5, 'proposal', NULL, 'C00000009', '1799748026.000003', 'b23d372890b66fa6191d541afff74f39120e66682593022c51dabc22e5e9bff5', false, false, '2027-01-19 11:00:32', 4, NULL, 'https://sandbox.slack.example/archives/C00000009/p1799748026000003');
INSERT INTO public.messages VALUES (59, 3, NULL, 'share', 'U00000001', 'D00000001', '1800356432.000011', 'e6b0590bebb450ba72244bfbec2e8f88379dbd13b0dfcbce98ed0e503d81f8a9', false, false, NULL, NULL, '{"user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (60, 3, NULL, 'share', 'U00000002', 'D00000002', '1800356432.000012', '6564833d6f93e7615e0a854599843b5a76fbdd32c3cd1a1654c7cad1164ca231', false, false, NULL, NULL, '{"user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (61, 3, NULL, 'share', 'U00000003', 'D00000003', '1800356432.000013', 'af6ee54420c683df045077ff21d64691fad29d6d2c332096fd08a628138dcc0f', false, false, NULL, NULL, '{"user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (51, 2, NULL, 'nudge', 'U00000002', 'D00000002', '1800356432.000001', '347b4689d4c7fd693a147bf693288b071cada83802be8f6628b2a50f32d65470', false, false, NULL, NULL, '{"user": "U00000002", "reason": "approve", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (52, 2, NULL, 'nudge', 'U00000003', 'D00000003', '1800356432.000002', '347b4689d4c7fd693a147bf693288b071cada83802be8f6628b2a50f32d65470', false, false, NULL, NULL, '{"user": "U00000003", "reason": "approve", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (53, 2, NULL, 'nudge', 'U00000004', 'D00000004', '1800356432.000003', 'b338a0a9c2912cd3b7abd8c010677deeb9f5332bb7205581201ee8413238ada8', false, false, NULL, NULL, '{"user": "U00000004", "reason": "approve", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (27, 2, NULL, 'table_notice', 'U00000002', 'D00000002', '1799748018.000022', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"proposal": 2, "user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (62, 3, NULL, 'share', 'U00000004', 'D00000004', '1800356432.000014', 'bcf40b82cade5fb851b8ad09c3fd33b87d290a6640b9ac6537d616e886537b25', false, false, NULL, NULL, '{"user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (63, 3, NULL, 'handover_notice', 'U00000002', 'D00000002', '1800356434.000003', 'e3aa6ac7278aee96e8e41300657f80e956ec4f03af6f26c217765dd8f4a780ef', false, false, NULL, NULL, '{"user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (41, 3, NULL, 'table_notice', 'U00000001', 'D00000001', '1799748024.000004', '3af122854e454ab10bffcee5a23c027a6401490a00b42d73c63ea5164a91bafd', false, false, NULL, NULL, '{"proposal": 4, "user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (31, 3, NULL, 'invitation', 'U00000001', 'D00000001', '1799748020.000003', NULL, false, false, NULL, NULL, '{"user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (64, 4, NULL, 'announcement', NULL, 'C00000011', '1800356436.000002', 'b7ea4d51341d24daa44346fb91077af6bbfaf92fbf3be133ef4041dd5df4f279', false, false, NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (50, 2, NULL, 'nudge', 'U00000001', 'D00000001', '1800356432.000000', NULL, false, false, NULL, NULL, '{"user": "U00000001", "reason": "approve", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (55, 2, NULL, 'news', 'U00000002', 'D00000002', '1800356432.000005', '8be63571a7fe07915c49443c50376caa5aa0089bf111ab4aea00b47cc18fcf22', false, false, NULL, NULL, '{"user": "U00000002", "reason": "expired", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (56, 2, NULL, 'news', 'U00000003', 'D00000003', '1800356432.000006', '8be63571a7fe07915c49443c50376caa5aa0089bf111ab4aea00b47cc18fcf22', false, false, NULL, NULL, '{"user": "U00000003", "reason": "expired", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (54, 2, NULL, 'news', 'U00000001', 'D00000001', '1800356432.000004', NULL, false, false, NULL, NULL, '{"user": "U00000001", "reason": "expired", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (66, 4, NULL, 'invitation', 'U00000002', 'D00000002', '1800356436.000004', '25a0c32baef3e6f9930e66db0e7477b799a74fb21553699fd269c62fff43db77', false, false, NULL, NULL, '{"user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (67, 4, NULL, 'invitation', 'U00000003', 'D00000003', '1800356436.000005', '25a0c32baef3e6f9930e66db0e7477b799a74fb21553699fd269c62fff43db77', false, false, NULL, NULL, '{"user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (68, 4, NULL, 'invitation', 'U00000004', 'D00000004', '1800356436.000006', '25a0c32baef3e6f9930e66db0e7477b799a74fb21553699fd269c62fff43db77', false, false, NULL, NULL, '{"user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (65, 4, NULL, 'invitation', 'U00000001', 'D00000001', '1800356436.000003', NULL, false, false, NULL, NULL, '{"user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (70, 5, NULL, 'invitation', 'U00000001', 'D00000001', '1800356440.000003', 'd6e4b4bb0a098922cd3f078219206ff5c89031f8328824840ba91bdfc8b4aae8', false, false, NULL, NULL, '{"user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (72, 5, NULL, 'invitation', 'U00000003', 'D00000003', '1800356440.000005', 'd6e4b4bb0a098922cd3f078219206ff5c89031f8328824840ba91bdfc8b4aae8', false, false, NULL, NULL, '{"user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (73, 5, NULL, 'invitation', 'U00000004', 'D00000004', '1800356440.000006', 'd6e4b4bb0a098922cd3f078219206ff5c89031f8328824840ba91bdfc8b4aae8', false, false, NULL, NULL, '{"user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (71, 5, NULL, 'invitation', 'U00000002', 'D00000002', '1800356440.000004', NULL, false, false, NULL, NULL, '{"user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (69, 5, NULL, 'announcement', NULL, 'C00000007', '1800356440.000002', '32aebc62db9f91d7bcf0fd71551e1717ddfa216e4659dc437a2c5563dcaced38', false, false, NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (74, 5, NULL, 'report', 'U00000001', 'D00000001', '1800356446.000004', '90678989adad9609e19106f598b9d5f3e175beee42ac037dc78fb6176e5c69c3', false, false, NULL, NULL, '{"reason": "stalled", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (75, 6, NULL, 'announcement', NULL, 'C00000008', '1800356448.000002', 'b35f62051b68678285391ea359c48289583eb28379a2f13f28201c78b7a2661b', false, false, NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (77, 6, NULL, 'invitation', 'U00000002', 'D00000002', '1800356448.000004', '1de1279cb28d1d38648576aa26b481ed1f23947f5c571cab9879748f21229937', false, false, NULL, NULL, '{"user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (78, 6, NULL, 'invitation', 'U00000003', 'D00000003', '1800356448.000005', '1de1279cb28d1d38648576aa26b481ed1f23947f5c571cab9879748f21229937', false, false, NULL, NULL, '{"user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (79, 6, NULL, 'invitation', 'U00000004', 'D00000004', '1800356448.000006', '1de1279cb28d1d38648576aa26b481ed1f23947f5c571cab9879748f21229937', false, false, NULL, NULL, '{"user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (81, 6, NULL, 'table_notice', 'U00000001', 'D00000001', '1800356450.000021', '7ffb074bad1e6f7830584603b038fbed9c71664b1ce267a962cc206f988cb6ca', false, false, NULL, NULL, '{"proposal": 6, "user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (82, 6, NULL, 'table_notice', 'U00000002', 'D00000002', '1800356450.000022', '15419de399006d9f8ab55f75b22397365255a159004dfe0e129bef823487a4f5', false, false, NULL, NULL, '{"proposal": 6, "user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (83, 6, NULL, 'table_notice', 'U00000003', 'D00000003', '1800356450.000023', '15419de399006d9f8ab55f75b22397365255a159004dfe0e129bef823487a4f5', false, false, NULL, NULL, '{"proposal": 6, "user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (84, 6, NULL, 'table_notice', 'U00000004', 'D00000004', '1800356450.000024', 'a7cbe138fa0970f6e413699b20abd2793f679ed5945709444bc34ed2beacb04d', false, false, NULL, NULL, '{"proposal": 6, "user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (76, 6, NULL, 'invitation', 'U00000001', 'D00000001', '1800356448.000003', NULL, false, false, NULL, NULL, '{"user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (85, 6, NULL, 'report', 'U00000001', 'D00000001', '1800356454.000001', '1a2ea41c6911ac37a69c096780b79b6bc9ee4790c7395118410371d491e8ef89', false, false, NULL, NULL, '{"reason": "objection", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (86, 6, NULL, 'nudge', 'U00000003', 'D00000003', '1800356454.000002', 'bdb43e1d6f04477c2b5ecd716eb2f328794f4fd7d2e14488f22829f70956bd94', false, false, NULL, NULL, '{"user": "U00000003", "reason": "objected", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (80, 6, 6, 'proposal', NULL, 'C00000008', '1800356450.000020', '19d94c002439eb86542585c052923d9e618a4bff285dfac41009acc0a7650645', false, false, NULL, NULL, NULL, 'https://sandbox.slack.example/archives/C00000008/p1800356450000020');
INSERT INTO public.messages VALUES (46, 3, NULL, 'table_notice', 'U00000001', 'D00000001', '1799748026.000004', NULL, false, false, NULL, NULL, '{"proposal": 5, "user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (87, 6, NULL, 'report', 'U00000001', 'D00000001', '1800356456.000007', '76f68db8e8bb5ea5ee34ea1a9bb7560387805d955064bec87dd109e0b90d7337', false, false, NULL, NULL, '{"reason": "reason", "objector": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (90, 7, NULL, 'invitation', 'U00000002', 'D00000002', '1800356456.000010', '3dcc0251e16095c893cef652f91ee953b10af5d6e53e6846a3e842d36c3a797b', false, false, NULL, NULL, '{"user": "U00000002", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (91, 7, NULL, 'invitation', 'U00000003', 'D00000003', '1800356456.000011', '3dcc0251e16095c893cef652f91ee953b10af5d6e53e6846a3e842d36c3a797b', false, false, NULL, NULL, '{"user": "U00000003", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (92, 7, NULL, 'invitation', 'U00000004', 'D00000004', '1800356456.000012', '3dcc0251e16095c893cef652f91ee953b10af5d6e53e6846a3e842d36c3a797b', false, false, NULL, NULL, '{"user": "U00000004", "changes_since": null}', NULL);
INSERT INTO public.messages VALUES (88, 7, NULL, 'announcement', NULL, 'C00000006', '1800356456.000008', 'b154421a42beae23040034b9e90e2565a5035b9aab802195ba2f9480c322bd60', false, false, NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (89, 7, NULL, 'invitation', 'U00000001', 'D00000001', '1800356456.000009', NULL, false, false, NULL, NULL, '{"user": "U00000001", "changes_since": null}', NULL);
INSERT INTO public.notices VALUES (2, 1, 1, 'U00000001', '2027-01-11 09:00:06', false, '2027-01-11 09:00:06');
INSERT INTO public.notices VALUES (1, 1, 1, 'link_3675d22e26', '2027-01-11 09:00:06', false, '2027-01-11 09:00:06');
INSERT INTO public.notices VALUES (3, 1, 1, 'U00000002', '2027-01-11 09:00:06', false, '2027-01-11 09:00:06');
INSERT INTO public.notices VALUES (4, 1, 1, 'U00000003', '2027-01-11 09:00:06', false, '2027-01-11 09:00:06');
INSERT INTO public.notices VALUES (5, 1, 1, 'U00000004', '2027-01-11 09:00:06', false, '2027-01-11 09:00:06');
INSERT INTO public.notices VALUES (6, 1, 1, 'link_3675d22e26', '2027-01-11 09:00:10', false, '2027-01-11 09:00:10');
INSERT INTO public.notices VALUES (7, 2, 2, 'U00000001', '2027-01-12 10:00:18', false, '2027-01-12 10:00:18');
INSERT INTO public.notices VALUES (8, 2, 2, 'U00000002', '2027-01-12 10:00:18', false, '2027-01-12 10:00:18');
INSERT INTO public.notices VALUES (9, 2, 2, 'U00000003', '2027-01-12 10:00:18', false, '2027-01-12 10:00:18');
INSERT INTO public.notices VALUES (10, 2, 2, 'U00000004', '2027-01-12 10:00:18', false, '2027-01-12 10:00:18');
INSERT INTO public.notices VALUES (11, 3, 3, 'U00000001', '2027-01-12 10:00:22', false, '2027-01-12 10:00:22');
INSERT INTO public.notices VALUES (12, 3, 3, 'U00000002', '2027-01-12 10:00:22', false, '2027-01-12 10:00:22');
INSERT INTO public.notices VALUES (13, 3, 3, 'U00000003', '2027-01-12 10:00:22', false, '2027-01-12 10:00:22');
INSERT INTO public.notices VALUES (14, 3, 3, 'U00000004', '2027-01-12 10:00:22', false, '2027-01-12 10:00:22');
INSERT INTO public.notices VALUES (15, 3, 4, 'U00000001', '2027-01-12 10:00:24', false, '2027-01-12 10:00:24');
INSERT INTO public.notices VALUES (16, 3, 4, 'U00000002', '2027-01-12 10:00:24', false, '2027-01-12 10:00:24');
INSERT INTO public.notices VALUES (17, 3, 4, 'U00000003', '2027-01-12 10:00:24', false, '2027-01-12 10:00:24');
INSERT INTO public.notices VALUES (18, 3, 4, 'U00000004', '2027-01-12 10:00:24', false, '2027-01-12 10:00:24');
INSERT INTO public.notices VALUES (19, 3, 5, 'U00000001', '2027-01-12 10:00:26', false, '2027-01-12 10:00:26');
INSERT INTO public.notices VALUES (20, 3, 5, 'U00000002', '2027-01-12 10:00:26', false, '2027-01-12 10:00:26');
INSERT INTO public.notices VALUES (21, 3, 5, 'U00000003', '2027-01-12 10:00:26', false, '2027-01-12 10:00:26');
INSERT INTO public.notices VALUES (22, 3, 5, 'U00000004', '2027-01-12 10:00:26', false, '2027-01-12 10:00:26');
INSERT INTO public.notices VALUES (23, 6, 6, 'U00000001', '2027-01-19 11:00:50', false, '2027-01-19 11:00:50');
INSERT INTO public.notices VALUES (24, 6, 6, 'U00000002', '2027-01-19 11:00:50', false, '2027-01-19 11:00:50');
INSERT INTO public.notices VALUES (25, 6, 6, 'U00000003', '2027-01-19 11:00:50', false, '2027-01-19 11:00:50');
INSERT INTO public.notices VALUES (26, 6, 6, 'U00000004', '2027-01-19 11:00:50', false, '2027-01-19 11:00:50');
INSERT INTO public.outbox VALUES (159, '3:edit_invitation', '3:edit_invitation:{"user": "U00000004"}', 10, 'edit_invitation', 3, '{"user": "U00000004"}', '2027-01-12 10:00:22', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (153, '3:edit_invitation', '3:edit_invitation:{"user": "U00000001"}', 14, 'edit_invitation', 3, '{"user": "U00000001"}', '2027-01-12 10:00:22', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (157, '3:edit_invitation', '3:edit_invitation:{"user": "U00000003"}', 10, 'edit_invitation', 3, '{"user": "U00000003"}', '2027-01-12 10:00:22', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (155, '3:edit_invitation', '3:edit_invitation:{"user": "U00000002"}', 11, 'edit_invitation', 3, '{"user": "U00000002"}', '2027-01-12 10:00:22', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (255, '2:edit_invitation', '2:edit_invitation:{"user": "U00000002"}', 1, 'edit_invitation', 2, '{"user": "U00000002"}', '2027-01-19 11:00:32', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (254, '2:edit_invitation', '2:edit_invitation:{"user": "U00000001"}', 2, 'edit_invitation', 2, '{"user": "U00000001"}', '2027-01-19 11:00:32', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (326, '6:edit_invitation', '6:edit_invitation:{"user": "U00000003"}', 4, 'edit_invitation', 6, '{"user": "U00000003"}', '2027-01-19 11:00:50', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (311, '5:edit_invitation', '5:edit_invitation:{"user": "U00000003"}', 0, 'edit_invitation', 5, '{"user": "U00000003"}', '2027-01-19 11:00:46', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (322, '6:edit_invitation', '6:edit_invitation:{"user": "U00000001"}', 8, 'edit_invitation', 6, '{"user": "U00000001"}', '2027-01-19 11:00:50', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (373, '7:posts', '7:act:{"act": 10}', 0, 'act', 7, '{"act": 10}', '2027-01-19 11:01:00', '2027-01-19 11:01:00', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (370, '7:edit_invitation', '7:edit_invitation:{"user": "U00000001"}', 0, 'edit_invitation', 7, '{"user": "U00000001"}', '2027-01-19 11:00:58', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (372, '7:edit_invitation', '7:edit_invitation:{"user": "U00000002"}', 0, 'edit_invitation', 7, '{"user": "U00000002"}', '2027-01-19 11:00:58', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (299, '4:edit_invitation', '4:edit_invitation:{"user": "U00000004"}', 0, 'edit_invitation', 4, '{"user": "U00000004"}', '2027-01-19 11:00:38', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (298, '4:edit_invitation', '4:edit_invitation:{"user": "U00000003"}', 0, 'edit_invitation', 4, '{"user": "U00000003"}', '2027-01-19 11:00:38', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (309, '5:edit_invitation', '5:edit_invitation:{"user": "U00000001"}', 1, 'edit_invitation', 5, '{"user": "U00000001"}', '2027-01-19 11:00:46', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (296, '4:edit_invitation', '4:edit_invitation:{"user": "U00000001"}', 0, 'edit_invitation', 4, '{"user": "U00000001"}', '2027-01-19 11:00:38', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (297, '4:edit_invitation', '4:edit_invitation:{"user": "U00000002"}', 0, 'edit_invitation', 4, '{"user": "U00000002"}', '2027-01-19 11:00:38', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (257, '2:edit_invitation', '2:edit_invitation:{"user": "U00000004"}', 1, 'edit_invitation', 2, '{"user": "U00000004"}', '2027-01-19 11:00:32', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (312, '5:edit_invitation', '5:edit_invitation:{"user": "U00000004"}', 0, 'edit_invitation', 5, '{"user": "U00000004"}', '2027-01-19 11:00:46', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (306, '5:edit_invitation', '5:edit_invitation:{"user": "U00000002"}', 1, 'edit_invitation', 5, '{"user": "U00000002"}', '2027-01-19 11:00:42', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (328, '6:edit_invitation', '6:edit_invitation:{"user": "U00000004"}', 2, 'edit_invitation', 6, '{"user": "U00000004"}', '2027-01-19 11:00:50', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (324, '6:edit_invitation', '6:edit_invitation:{"user": "U00000002"}', 3, 'edit_invitation', 6, '{"user": "U00000002"}', '2027-01-19 11:00:50', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (256, '2:edit_invitation', '2:edit_invitation:{"user": "U00000003"}', 1, 'edit_invitation', 2, '{"user": "U00000003"}', '2027-01-19 11:00:32', '2027-01-19 11:01:08', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (374, '7:posts', '7:nudge:{"reason": "answer", "user": "U00000003"}', 0, 'nudge', 7, '{"user": "U00000003", "reason": "answer"}', '2027-01-19 11:01:00', '2027-01-19 11:01:00', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (375, '7:posts', '7:nudge:{"reason": "answer", "user": "U00000004"}', 0, 'nudge', 7, '{"user": "U00000004", "reason": "answer"}', '2027-01-19 11:01:00', '2027-01-19 11:01:00', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.preferences VALUES ('T0SANDBOX', 'U00000001', NULL, '', NULL);
INSERT INTO public.preferences VALUES ('T0SANDBOX', 'U00000002', NULL, '', NULL);
INSERT INTO public.preferences VALUES ('T0SANDBOX', 'U00000003', NULL, '', NULL);
INSERT INTO public.preferences VALUES ('T0SANDBOX', 'U00000004', NULL, '', NULL);
INSERT INTO public.proposals VALUES (4, 3, '2027-01-12 10:00:24', '2027-01-19 10:00:24', true, 'impartial', false, '{"$fernet": "362bd850:gAAAAABrLcjcFloTcakN0RCmc6ONKl7-cypH-i4G5PtjRrwJXPuds8S3k8szWi2AwWXJvnpuV-gA9A0djnIAtfYpxaXZYq8mtmb_LUQZiKFDIC94lPmJ7q2fHi9WeW9Dk9F_sUtBlUXdAPN2NNRAlKzBRvHchiOKfN3H4Gt6Z-udKp9RqZTovz10AJvC7hGiNnO68NxI3IFMKrKaZGoZSlUXinGvLedgmDeX6B9JiqLfDBlkudzh1EpTW4ferqXcvd3_tGRFlrSzIvEdRyOCWdEbDHd8Iy9NXxJKsNM8EVFXzuDV4ruG3V7TQ7y8vZ5KqeYVhldIKKtCEr0gykn-noWpdlykhAFJfEaLHLuNYOvhUVcyxBmReLidPWdeLjPRaWBYXLbeHi-R6WMQMbgTBp0yul_grg1Wbea7IjnwEUUADgCpiBZCXLLjiqgUFCZ-kqny6x64O6i8TlQ7Lo1TBp7-bcJ3SmlCPF9aGHJN8gdTWOQm7RV5M-H2PxRXTOj1IfZqDiiTARBk6Nr6VZVBH116IT-TayuFSLY-tjmluC0OA7SQsDSaFfQmVN11POyk-yTHZ2sq0VjK_uIPwmjW1K2OVHYMHtILGVQIEL3KmriUSHoYdoWQEUWnbUX6QXYAtAxFCuk01lBMB0kGDdRW6AirXM_tnzuqbQDLKUHJnp9LxIDchhW-x2j6LffzURID89Y3tHKpafkpJ3D40EyRq9bAtSokKZBUurKkdR0OYBEbTIBoWJvX_gKqAoXZihmZmJf4UnUzAP0sOwII0zL0WOuWVAIB_YtBC0yeslHNSDg63i8zNFBfqBp3d-FRMbv2x4m0eg7qVE84k_1iD09dcMUOqUwpFr0X-9wlCzbIFc5QyYvP8yOVxEU6ScvjVkSMaFdN1TWnYsOQQRa436VFRZXnsm5LkoTPhVpny5gc5Mh-W-ggPCxGC-BpPyu3ddC4u-o5TokzPqx7a9dGI2GzrjPfr35CnzhftJlt7xyX9ALlC-2cXbl_cQxwze_MBELZs_a68rNcagDSS1yCeCy7MmMX6k3rjOiwXo_iEfWMrvDeeZAfWqoaeW8ODxCfee1XSgyam5HvhhMR80ilDXaRr7khfPaa_7B8RddAUJ0-LlWu6aKdkB1bGtA="}', 4, 'direct', false, false, NULL, 0, false, NULL, false, false, false, '1000.00', 'EUR', '10', NULL, NULL, NULL, NULL, '2', false, 'Q4 bonus', '239ebef0ce');
INSERT INTO public.proposals VALUES (1, 1, '2027-01-11 09:00:06', '2027-01-18 09:00:06', false, 'apdam', true, '{"$fernet": "362bd850:gAAAAABrLcjWZIPCcHAHufoFh85mIB1zHsSFDlXaKUzz9kemRjJNk83QafIgOVVNhP2MskHP3GttZWPpk6Ek-kputokYiKxQIU8SlxrH2EAZN_n2hABzmCtc5s_2Xcxr9uxpY3PlCKW4rq6YuNOEkklZnVxYGC3Z30ShPX9nPse5j8y_xHDsa8wMzFN5kct4iU4xUNRH3bhDgWXXJLrC8oHt8rzhL6RKNJq3IZ2vNTE_I5YqyDspUYjAfVLY9jxRCvaz5wzmghRRpbSjZjwO4GbLa0G0EDw2aZrWBD2Oz7-Rjp-hg_fhNsLFHRihJb2t3A2Og-y-op4RBClgt0TOXMNrwhGUAum_OGEH8Q8e8aKzDXmS1kmspYJc6sczDZr3WMA3bZF7esPfazHGFcKgCQEMOZFhitXGGmIfsiXUyfhDIdYPHn_Ca9snVOl4k-LlvM54IA61DMvXpbKeTurUH5Fs-drW10_Zm-BPrSdD07OMgf9mRhRVmjZBZHVaWDoQSkcK9veZMDkvIBqoOrB4Ph9oDTt5zWlukWH5hBsDMleIchziPwDsqrKFl2bZoSWeJFfA5lQP0ynPaQ9A_mDPnHO-FS9GNYiIp0vvZTvNVcc4HWdofdqY0mxhhk4V5c9dhHiH_NysgtUa2eMhqAX7cGjszqpPGwkPoN9BAWrIfV8Z7fWWDj9CGCFZNq9SPQ56Uc5j4dCfTLU_6viOiQ9P3h4JeJGNW_zVkUk7P8zhZ8LYIo6Bi4nqKRQ95Dh3peY8V39JMjsImzGuTMV4fJ2s0OvaaLAfVlncWQK-f-VdUfZ6d3BOSS-E3Cx3kAu-TZoEMhYPXBzpSpHVjqEgLWdWq4WGBWeyMpENk2NMRblA0zdZASDd0Z_p-ZpqmTwBPDwvAdSFhWB5p47tmvgDSpF79EJKuUTylOLXqhqjthkJMNAtTGJ7fClTgDKL0GAFSu5y6Rjy2l4OUf8jWaCvyPmx78UDz1USSo0Wj2lDdE_Aun4lMWgs8Mb4p6O4pZxUa4pFQ7qH3hyCMHfPlzXdJHTqpw-vvIoIqsSVS5LJLPuq8BH4vXxj4HCbvdApRyuc-bvvjuccyhTeP0Dfzcky4e-j9QMerBJsc9UFxQd-gWeKxXXCMyG2rySU62E2RS-0U8eQYwBDDIlh7E-XDW6bLek6ftUmWemSv3gRwJf2ZoN5KnmkaJYjZoWgc7McWUMe0R-rG4FNeovSYlZTqw_eDNa80CtHN5ICqDToHqBa0uprBqaCS5-eo2rRDQykal0kdNoDpiBted3ycFPUBZWDr3NY5KQ5OZeEhs1ydMKwOHDKT9MVLW_yCWnJBMMld3bMhz7S2iIqdU6uKYfZD5GrNYeKjhgsXG7DTE7QGcnOOxhZrUCgKJ9_QKBBIsIXgwQNvCfoWAoYqAZ20i3vvdJZtRqNL9DBGBjfXS_KNMwFYeCmEwC1YVyAmg56h6Rn02AvzQK33gix1uTqPirBTj1RPRtwzTscjJC4eSE0orAYLtHjK1k8b8lUVUIstviHKbEoDBDjR5fifB2KdbwCaOzNR_5o4QW2gWjTRsh830VZYAJJE9TiDbwdTF1PeIeK5xRAHUXZSGLbSKSR4tC7AXO1GOh8yW0Lz556HheGDbHEJecZt7kNmgNokZBYtTbHcOQIa7j4GTxWSmx-ze3xIAkMJrKB0KtzrTcv8_z9PYcAC_sAADedDfzT9Ivs7jHhgjpaUDN3WKNML9b5nS9b4mBoa3j7KFocI1oHH_7NXE1BVd5BAbsl7JKJRbV_TSUrOrptdfNIcHHGtEfKdjvKJIa1ENhjlgdZdvsVMfWY_8jeZyX2RutSPXyFl7R4exmU4NvEmr7qFa_a3yGgrCd1rBUpDg1AGfVE2z1hstofB51eoODvilFV8lg3HDuXLv7tSexgVFM9ImZjiFOnEsfFx8wcXSCryQKWVI1TZ7Ss6Kljmj3PMdLArDUq6LzPNXPfyQ5eeKlOXFIr7jrd_Nj3LDKc0SVjbeR7S4m0150btBzF1WG36CbyDmlE8c5hS_3283Ktk1Qbh1nLcUhl66zeOVSzjOHarQIno45Zn6ERjn072uQRR8AKOwAzbcVyU-2K16H8oKEG40Ch_Zar-USAcW5p_qs8e-nDJ-uE_uif6e0WR-prZr_y2KiPLNfORkZp5k1QtqBy3Kw432BlgIE_6GZmi5HvDGaLvnLOjsLv4Sd2fMLpbDxGy3I_a5plBRj_ASJAcy0jqIw2FUXrOSiofGcx3lymwQYdyFzTRXMDjUsN7evncyGgK5qzNBY1bt0="}', 4, 'damped', false, false, NULL, 6, false, NULL, false, false, false, '1000.00', 'EUR', NULL, '[{"name": "Work", "weight": 2.0}, {"name": "Help", "weight": 1.0}]', '{"percent": "15", "amount": null}', '{"percent": null, "amount": "350.00"}', '{"percent": "1", "amount": null}', '2', false, 'Q4 bonus', '1ca9878f0e');
INSERT INTO public.proposals VALUES (3, 3, '2027-01-12 10:00:22', '2027-01-19 10:00:22', true, 'apdam', true, '{"$fernet": "362bd850:gAAAAABrLcjbsF4eD4geRWufjbiE50FFDPmV7XgywgWZdZrby5M63C1EmwUyWkjWuQQUz53ZF_77p4VeiLfnSAANs7jEIB_Art8jNwwKmuwOBBlNRZdS75in5lVh-ehNuzCsrOFZimsp3IFHRXo6_iD1Vs0K0gkVs7cyosctmY8erv6TnQa6dv-vAJ8BZsJCA2ITcqWvWlbnZm9eDGWzMhjudM6RcAEYEjaU6JjfCg3hawkMJA5oPK5pufYuaOKMeser3B6Hr_b44Th7gRRd4WHqO1-o_loT8PLEZEIpSrwdPuaNqLgpv_54AT5-b_StrSZoIAYctHzzQ_r7E3N2lVpPEo37NWYohq0-LZhYxGgsSmQp_BEPBMqfYj8U7KvmPGY3U7fnDNowIbAkp60imV6wM5jja--RyKZxf75B6Np-K0TDH7-gkXaC-4R88DxAMwD815MeAnMBKefZSaRuQ8XMkRnOyvGVCuapVz8pV5UZXoAyxxHRS1S4BhOxZnVq2N3SqrdtRI50_pq5v0PmHESwqeKDD4nDBDKudz5LDKMrMKT19DRZnIHcnozE3tA4DCzxQmYB87XkI2bbtq8SCKjA4bitg3hrMCzqdL9DC1hEa_-9c6Hj5b8ZsCzQf4v8uo7G7OM1ARpu1BXC6yanrKKHZx-XER5gTqaEutd8auNhUPUK6rmvAXGZA6G9x2DGZZv05MXPdvBBGgtfNbAyqdNIL1XEl1JeJVUZACToTQv4NLvDGq3JEzmJAUwGrq7e3r8vHIohTBHc__rHMIDi5-9LBLIluTsUd4f5iWEpFJFjgbhJY9vEENTREu8RlfY3ONilv6z6zKfbjAIT8lHHwZ1n4eQpDwX3hCOZudYjamHU0hsLrTSBOW8KuPtjZZdQA6jRjCR53YghkWQrxHAT9M0Pl5CJr4esvw6bVW2cS366KAZf41zrodfx5VEPDCtkjAQ9Nqcrw7rBU-w2Zxrg7xMtcnk8NQa0fIsr9kdNlIMlLhR-Yn7IN31paH7LRFLs3saOEF4QNeX4FR9DCKFKGhcopvgNgKFLXuNjaGCwLp7ZppW_v8pTIbNGXPEHIk32Uvpz6fd3IuAtIsNkj7xYidQ5kiO2AMl8vSbfewPVlc_UwJPf4QXRpzA="}', 4, 'linear', false, false, NULL, 0, false, NULL, false, false, false, '1000.00', 'EUR', '10', NULL, NULL, NULL, NULL, '2', false, 'Q4 bonus', 'e543affa34');
INSERT INTO public.proposals VALUES (5, 3, '2027-01-12 10:00:26', '2027-01-19 10:00:26', false, 'impartial', false, '{"$fernet": "362bd850:gAAAAABrLcjcQlvSClvbSt8rgsH-QvE-64cZOrjqq4TL1ow_5u0QdNCvyniMUfxaEqcE2MiVLDmbdgHyzntTOKj6LbZ18h56sq7ZILhMZR-aYs1WcaCNadnFkwp6hQRbujD_G77Dzr5hhsQlfUSxbLxtohkrml4DKtobwvYT53ZhXrCnJajY5VG0WGsU1GQepxLlRcuzvb56leqHKBCoJ1VruFXP7q51XGAn8yD-moUqsyPq_rLteDHurAoN9_dgu2KzEdgDzCeWjskRjW2T8sg_kBU9iUrlIpTHzOUDww4mex0TzZXg5JdUcDcUfC0EiuIsndX6BncDnJab4hMDeTu-zLRruOsCTgS4ULXfpZNMYGWB0bVrkb2zxB2ic039lbZm7llNMHb2qXCITyoiZbHagEJCLE9mn9O9f2d6FySso7D4ctI4k_7eK58VQph504QlYjjxU79TnpIZkvFEmhSvFl0JPYYrANxonzeELnytikDXkMFJlJlFb5igONcG7i3oQxxiOlf890S4p8D4yqKwo78MdAG9Z_yQCGji-TTUpILB13RqykuJ_Q6q9CejILXh31hqXs4IgrXuHTLT0qXB-OPWNwl6V_4aa2yIPj8lRUsdaK64O8W97X5XS4l6Fithx9JWahzNIFdYNWe-rhIOXcWKNwFpx4k5cuXjxsl_bBkvc5iP1buT0l8D9mNKZblotdeZOVFhClZH1N2xBhyomUUknjpR9n7BvJEg87quv7YB032AYJtrXPTSSHjnCJJqCZAxWEIP9qH2ioYnWwTh5BmIkWnpayJUiQpG_zVx85B0fb9gEhOxscxufDLjEgeOQy0KXIp3ba4Td1OJTkVRQ4C8kkKcnQBYCRZs1stoA0UCpg3mL6wZIdogEl6gj3Af5YAuhB7eKfUcyV716CaobgU7WNsiMJqGF_y7UrouDrO8RMWPPzJYe81lHNtaqGfHdiJqNmJbuLwUN2bFTZc0H-wOKJF5_8msSXN48ciF0Qs9CTbeK27T60ebQD0s5A5--I9TKS0pyoHRFkVUNksZ9k27jxj3-AiYU8TDQMtj-bhdJRJHpE42rWhWFQ_gCZ9FOr-3A4CgEA5AEsNqr-3kTZjSxTkxdMXEkPWoImkKp4rUP9_JQIA="}', 4, 'direct', false, false, NULL, 4, false, NULL, false, false, true, '1000.00', 'EUR', '10', NULL, NULL, NULL, NULL, '2', false, 'Q4 bonus', '33bea0791e');
INSERT INTO public.proposals VALUES (2, 2, '2027-01-12 10:00:18', '2027-01-19 10:00:18', false, 'mpdam', true, '{"$fernet": "362bd850:gAAAAABrLcjazvfw81pqRUZqK3k0wE2OXylseMatoH6f0fhh_LuLl17Oy0Nk_8iCu3cXvDqaEk8ZmPObQuKtBVtrg_Ob74ke8ygQZQrtwOIDsjGGvLNdFtlsQ7KlmodznJvemi-dCjMVx6SZWgBEjsxR0cSrGXDAFPFWhpljZhwOrxoYAC4ecEAzbvhEcsKp97tz_JmmUyaf_ftQEZog70NFVG47KVMkEys9FQQYmglVDHAiFSDZdO8cYwCXcR8FvReuruz-SwjHP9-dQftyLw-UOj7jHlaEINe2hTHU3Zya8S0QZ27aI7UViOrX9wx4EBHgCqsqOzHKImd7c1Lqjo7iSHI-zzMCVXPU7WWe4Y6t0zgKlVwm0GS1EBWklxTdBXXkOECgcPbX6vnxqAnbtbJflIrWHaU5tgQqAu7vHt_ckj1wTgZdzTP5UHf7sIIK8ujUxW9M_UmbBFzK0o5mz91Lp3jT4g4UeKZE3qjfph4QaileEBBmYv8eJ-n-4NO4XA3CWNNTAQySX9QSil7x3OLR1MbFIv51WQF1vG8Pq5ZoNPIrOjDDLe_bcmCTkYeqytiKz_4GgFsuPrzeiQAq64MOt0qSTYgoJeDjusSeeRssGV69Guv0dgHTS7OtSpaxIcMmoKXcEbAxCfWHq0Vz8nVa8sf5clrUY04NOygSXfdyzwLXhXcrU_7bugcb4H8nsS1RULh87l9p5TFK9EyfflsZnOIbqOkFQcGymIAm1Su8OgdRTvuLrZ5Clf7AMqFuhDCSj8j-kIB72uAs-617N6LNzrriRXXSGrfbCDMPJqV6mW5Qy0y90txAqthgQPxOO1XUfHdaVXxGi3R9AxF410A1TPClHKkuiLHZxqCPxVc9e4kqMhkiYZAW52_iEjFctoRPj74v-xePKMfOVL-sGJQ5xhu8UTgsz9jaY5PDtPu3QdZmHSkKXpp9pkBzWsfOdd5h0eE-pm6zNJvoWteiv6fqBkxckpA9R72CEEZv8V2AmxPs3xTE_hkXlRhJ0MWDu6fr3e8EMLzR8SOgXtIB4IHlRWhzjnUrLMc3G8t6JoKkytXkvNM2Y3dqHP77T2m1nNUu98JUukDLKFru5FbAFLn_uhMxSuVf0co7VhZc7hq_6LI7Ok5v30sw5j1wXZHSZZ2cgKwQfCjN"}', 4, 'dia', false, false, NULL, 0, false, NULL, false, false, true, '100001', 'JPY', NULL, NULL, NULL, NULL, NULL, '2', false, 'Q4 bonus', 'c14e73609c');
INSERT INTO public.proposals VALUES (6, 6, '2027-01-19 11:00:50', '2027-01-26 11:00:50', false, 'apdam', false, '{"$fernet": "362bd850:gAAAAABrLcjjl6YCEqCoK68ZgTyEkHEeGfd-PDaW_HjFHUWwW6X-1LqHVz1clu294VFI_W0-Uv-MgR54EslW6wp-I2pFk9TFpxnEO81qyLTkSQ9JeqoYry_J-wMD2OnsiN5zwRNlglVtJ9MJ_YJKbvfEgrjMA44ufOysRZxrvarJ-n5GDXcaVp8sajQ8CKYhwLU3y_k3faHwtNarLljmm-KXiz-v94rhidwvqVRgBSTZuEn34l6n-PF0hrX-m-sVkgV9u-G4jpp5PNRSYyz_45F5Wq1esGL0WPiZ0QPTNNTWh3-Uxvrv9EEArLeQr3bVlfDMmqSIT42j4mmSZt5bXFvV_02e3s78UlTvd8_Yff7Uk2ud6AqNDUhk16uoFU_lf61YXnQT1mx_I2eT17cYc6VIZhmzEFbvn7MSzyQ2L9OIO0bw_bf1EvHTmLI1yfTfk9qB56BMMjWRJoS0w4dIZxQJDoqfh_h7eiYfzLKkLcrpvLMlNqpRxmnfFqdv5lvvQ5k2sVSR8LTSTp2bkz94vlXT7hWBhT7UKBm5W4DJKJ6ruYVvw1gGuVgliAUgmUUMeCn5-_VvRr_rHR0RiiQC3-M2QVtNX8uFHAoNY_iLdeE6uVo7ny2WNLnCJiHlwWqRXdWDeVEE-v3t"}', 4, 'damped', false, false, NULL, 3, false, NULL, false, false, false, '1000.00', 'EUR', NULL, NULL, NULL, NULL, NULL, '2', false, 'Q4 bonus', 'b88a54710c');
INSERT INTO public.reactions VALUES (45, 'U00000001', 'white_check_mark', true, 1799748030);
INSERT INTO public.reactions VALUES (45, 'U00000002', 'white_check_mark', true, 1799748030.000001);
INSERT INTO public.reactions VALUES (45, 'U00000003', 'white_check_mark', true, 1799748030.000002);
INSERT INTO public.reactions VALUES (80, 'U00000001', 'white_check_mark', true, 1800356452);
INSERT INTO public.reactions VALUES (80, 'U00000002', 'white_check_mark', true, 1800356452.000001);
INSERT INTO public.reactions VALUES (80, 'U00000003', 'x', true, 1800356454);
INSERT INTO public.rounds VALUES (1, 'C00000005', 'Q4 bonus', 'U00000001', 'UTC', 'void', 'apdam', true, false, '1000.00', 'EUR', '2027-01-11 09:00:02', '2027-01-11 09:00:02', '2027-01-11 09:00:06', '2027-01-12 10:00:14', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'T0SANDBOX', NULL, '{"seconds_to_answer": 259198.0, "method": "apdam", "self_ratings": true, "named": [], "excepted": []}', false, NULL, NULL, NULL, '[{"name": "Work", "weight": 2.0}, {"name": "Help", "weight": 1.0}]', '{"percent": "15", "amount": null}', '{"percent": null, "amount": "350.00"}', '{"percent": "1", "amount": null}', true, NULL, NULL, NULL, false, NULL, '208e2eccc5', NULL, false, 'Alder');
INSERT INTO public.rounds VALUES (7, 'C00000006', 'Q4 bonus', 'U00000001', 'UTC', 'collecting', 'apdam', true, false, '1000.00', 'EUR', '2027-01-19 11:00:56', '2027-01-19 11:00:56', '2027-01-22 11:00:56', NULL, NULL, false, NULL, NULL, NULL, NULL, '2027-01-19 14:00:56', '2027-01-19 14:00:56', NULL, 'T0SANDBOX', NULL, '{"seconds_to_answer": 259200.0, "method": "apdam", "self_ratings": true, "named": [], "excepted": []}', false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, false, NULL, '66de5e091a', NULL, false, 'Alder');
INSERT INTO public.rounds VALUES (2, 'C00000010', 'Q4 bonus', 'U00000001', 'UTC', 'expired', 'mpdam', true, false, '100001', 'JPY', '2027-01-12 10:00:16', '2027-01-12 10:00:16', '2027-01-15 10:00:16', '2027-01-19 11:00:32', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'T0SANDBOX', NULL, '{"seconds_to_answer": 259200.0, "method": "mpdam", "self_ratings": true, "named": [], "excepted": []}', false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, false, NULL, '2ab5dba98a', NULL, false, 'Alder');
INSERT INTO public.rounds VALUES (4, 'C00000011', 'Q4 bonus', 'U00000001', 'UTC', 'cancelled', 'apdam', true, false, NULL, NULL, '2027-01-19 11:00:36', '2027-01-19 11:00:36', '2027-01-22 11:00:36', '2027-01-19 11:00:38', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'T0SANDBOX', NULL, '{"seconds_to_answer": 259200.0, "method": "apdam", "self_ratings": true, "named": [], "excepted": []}', false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, false, NULL, '20d26b15c0', NULL, false, 'Alder');
INSERT INTO public.rounds VALUES (3, 'C00000009', 'Q4 bonus', 'U00000002', 'UTC', 'approved', 'impartial', false, false, '1000.00', 'EUR', '2027-01-12 10:00:20', '2027-01-12 10:00:20', '2027-01-15 10:00:20', '2027-01-19 11:00:32', NULL, false, NULL, NULL, '{"every": "quarterly", "first_at": "2027-01-12T10:00:20Z", "seconds_to_answer": 259200.0, "method": "apdam", "self_ratings": true, "named": [], "excepted": [], "confirmed_large": false, "guests": [], "waiting": false, "failing_since": null, "title": null, "timezone": "UTC", "changes": {}}', '2027-04-12 10:00:20', '2027-04-12 10:00:20', NULL, NULL, 'T0SANDBOX', 'the launch', '{"seconds_to_answer": 259200.0, "method": "apdam", "self_ratings": true, "named": [], "excepted": []}', false, '10', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, false, NULL, 'b52ed0811c', NULL, false, 'Birch');
INSERT INTO public.rounds VALUES (5, 'C00000007', 'Q4 bonus', 'U00000001', 'UTC', 'stalled', 'apdam', true, true, NULL, NULL, '2027-01-19 11:00:40', '2027-01-19 11:00:40', '2027-01-19 11:00:46', NULL, NULL, false, '{"ballots_needed": 2, "cut_off": [], "criterion": ""}', NULL, NULL, NULL, '2027-02-02 11:00:46', NULL, NULL, 'T0SANDBOX', NULL, '{"seconds_to_answer": 259200.0, "method": "apdam", "self_ratings": true, "named": [], "excepted": []}', false, NULL, '2027-01-19 11:00:46', NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, false, NULL, '2fa3df3901', NULL, false, 'Alder');
INSERT INTO public.rounds VALUES (6, 'C00000008', 'Q4 bonus', 'U00000001', 'UTC', 'proposed', 'apdam', false, false, '1000.00', 'EUR', '2027-01-19 11:00:48', '2027-01-19 11:00:48', '2027-01-22 11:00:48', NULL, NULL, false, NULL, NULL, NULL, NULL, '2027-01-19 11:10:50', '2027-01-19 14:00:48', '2027-01-19 11:10:50', 'T0SANDBOX', NULL, '{"seconds_to_answer": 259200.0, "method": "apdam", "self_ratings": false, "named": [], "excepted": []}', false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, false, NULL, '3c9e7de688', NULL, false, 'Alder');
INSERT INTO public.shares VALUES (1, 'U00000001', 'Alder', 'Alder', 0.3, '30.0', '300.00', true, 0.33333333333333326, NULL, NULL, true, true, 3, false, NULL, false, NULL, '[0.33333333333333326, 0.33333333333333326]');
INSERT INTO public.shares VALUES (1, 'U00000002', 'Birch', 'Birch', 0.2, '20.0', '200.00', true, 0.2222222222222222, NULL, NULL, true, true, 3, false, NULL, false, NULL, '[0.22222222222222224, 0.22222222222222224]');
INSERT INTO public.shares VALUES (1, 'U00000003', 'Cedar', 'Cedar', 0.2, '20.0', '200.00', true, 0.2222222222222222, NULL, NULL, true, true, 3, false, NULL, false, NULL, '[0.22222222222222224, 0.22222222222222224]');
INSERT INTO public.shares VALUES (1, 'U00000004', 'Elm', 'Elm', 0.15, '15.0', '150.00', true, 0.1111111111111111, NULL, NULL, true, true, 3, false, NULL, false, NULL, '[0.11111111111111112, 0.11111111111111112]');
INSERT INTO public.shares VALUES (1, 'link_3675d22e26', 'Larch', 'Larch', 0.15, '15.0', '150.00', false, 0.1111111111111111, NULL, NULL, false, false, 4, false, NULL, false, NULL, '[0.11111111111111112, 0.11111111111111112]');
INSERT INTO public.shares VALUES (2, 'U00000001', 'Alder', 'Alder', 0.375, '37.5', '37501', true, NULL, NULL, NULL, true, true, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (2, 'U00000002', 'Birch', 'Birch', 0.24999999999999994, '25.0', '25000', true, NULL, NULL, NULL, true, true, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (2, 'U00000003', 'Cedar', 'Cedar', 0.24999999999999994, '25.0', '25000', true, NULL, NULL, NULL, true, true, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (2, 'U00000004', 'Elm', 'Elm', 0.12500000000000003, '12.5', '12500', true, NULL, NULL, NULL, true, true, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (3, 'U00000001', 'Alder', 'Alder', 0.3625, '36.3', '362.50', true, 0.37499999999999994, NULL, NULL, true, true, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (3, 'U00000002', 'Birch', 'Birch', 0.25, '25.0', '250.00', true, 0.25, NULL, NULL, true, true, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (3, 'U00000003', 'Cedar', 'Cedar', 0.25, '25.0', '250.00', true, 0.25, NULL, NULL, true, true, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (3, 'U00000004', 'Elm', 'Elm', 0.1375, '13.7', '137.50', true, 0.125, NULL, NULL, true, true, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (4, 'U00000001', 'Alder', 'Alder', 0.36250000000000004, '36.3', '362.50', true, 0.375, NULL, NULL, true, false, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (4, 'U00000002', 'Birch', 'Birch', 0.25, '25.0', '250.00', true, 0.25, NULL, NULL, true, false, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (4, 'U00000003', 'Cedar', 'Cedar', 0.25, '25.0', '250.00', true, 0.25, NULL, NULL, true, false, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (4, 'U00000004', 'Elm', 'Elm', 0.1375, '13.7', '137.50', true, 0.125, NULL, NULL, true, false, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (5, 'U00000001', 'Alder', 'Alder', 0.33623188405797105, '33.6', '336.23', true, 0.375, NULL, NULL, true, false, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (5, 'U00000002', 'Birch', 'Birch', 0.23188405797101452, '23.2', '231.89', true, 0.25, NULL, NULL, true, false, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (5, 'U00000003', 'Cedar', 'Cedar', 0.23188405797101452, '23.2', '231.88', true, 0.25, NULL, NULL, true, false, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (5, 'U00000004', 'Elm', 'Elm', 0.2, '20.0', '200.00', true, 0.125, NULL, '200.00', true, false, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (6, 'U00000001', 'Alder', 'Alder', 0.37499999999999994, '37.5', '375.00', true, NULL, NULL, NULL, true, false, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (6, 'U00000002', 'Birch', 'Birch', 0.25, '25.0', '250.00', true, NULL, NULL, NULL, true, false, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (6, 'U00000004', 'Elm', 'Elm', 0.125, '12.5', '125.00', true, NULL, NULL, NULL, true, false, 3, false, NULL, false, NULL, NULL);
INSERT INTO public.shares VALUES (6, 'U00000003', 'Cedar', 'Cedar', 0.25, '25.0', '250.00', true, NULL, NULL, NULL, true, false, 3, false, NULL, false, '{"$fernet": "362bd850:gAAAAABrLcjl8RweATNACIwNkiXvtw0HeqC4zjy0V3gxiJGQHvHU0BnVD105t18x3MqQOuz-8XqzUGNE4wd2BWj8rgwy8tkaag=="}', NULL);
INSERT INTO public.votes VALUES (1, 1, 1, 'U00000001', true, 'button', '2027-01-11 09:00:08');
INSERT INTO public.votes VALUES (2, 1, 1, 'U00000002', true, 'button', '2027-01-11 09:00:08');
INSERT INTO public.votes VALUES (3, 1, 1, 'U00000003', true, 'button', '2027-01-11 09:00:08');
INSERT INTO public.votes VALUES (4, 1, 1, 'U00000004', true, 'button', '2027-01-11 09:00:08');
INSERT INTO public.votes VALUES (5, 3, 5, 'U00000001', true, 'reaction', '2027-01-12 10:00:30');
INSERT INTO public.votes VALUES (6, 3, 5, 'U00000002', true, 'reaction', '2027-01-12 10:00:30');
INSERT INTO public.votes VALUES (7, 3, 5, 'U00000003', true, 'reaction', '2027-01-12 10:00:30');
INSERT INTO public.votes VALUES (8, 6, 6, 'U00000001', true, 'reaction', '2027-01-19 11:00:52');
INSERT INTO public.votes VALUES (9, 6, 6, 'U00000002', true, 'reaction', '2027-01-19 11:00:52');
INSERT INTO public.votes VALUES (10, 6, 6, 'U00000003', false, 'reaction', '2027-01-19 11:00:54');
SELECT pg_catalog.setval('public.acts_id_seq', 10, true);
SELECT pg_catalog.setval('public.messages_id_seq', 92, true);
SELECT pg_catalog.setval('public.notices_id_seq', 26, true);
SELECT pg_catalog.setval('public.outbox_id_seq', 375, true);
SELECT pg_catalog.setval('public.proposals_id_seq', 6, true);
SELECT pg_catalog.setval('public.rounds_id_seq', 7, true);
SELECT pg_catalog.setval('public.votes_id_seq', 10, true);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.acts
    ADD CONSTRAINT pk_acts PRIMARY KEY (id);
ALTER TABLE ONLY public.budgets
    ADD CONSTRAINT pk_budgets PRIMARY KEY (name);
ALTER TABLE ONLY public.heartbeat
    ADD CONSTRAINT pk_heartbeat PRIMARY KEY (id);
ALTER TABLE ONLY public.install_states
    ADD CONSTRAINT pk_install_states PRIMARY KEY (state);
ALTER TABLE ONLY public.installations
    ADD CONSTRAINT pk_installations PRIMARY KEY (workspace);
ALTER TABLE ONLY public.links
    ADD CONSTRAINT pk_links PRIMARY KEY (digest);
ALTER TABLE ONLY public.mail_stops
    ADD CONSTRAINT pk_mail_stops PRIMARY KEY (digest);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT pk_members PRIMARY KEY (round_id, "user");
ALTER TABLE ONLY public.messages
    ADD CONSTRAINT pk_messages PRIMARY KEY (id);
ALTER TABLE ONLY public.notices
    ADD CONSTRAINT pk_notices PRIMARY KEY (id);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT pk_outbox PRIMARY KEY (id);
ALTER TABLE ONLY public.preferences
    ADD CONSTRAINT pk_preferences PRIMARY KEY (workspace, "user");
ALTER TABLE ONLY public.proposals
    ADD CONSTRAINT pk_proposals PRIMARY KEY (id);
ALTER TABLE ONLY public.reactions
    ADD CONSTRAINT pk_reactions PRIMARY KEY (message_id, "user", emoji);
ALTER TABLE ONLY public.rounds
    ADD CONSTRAINT pk_rounds PRIMARY KEY (id);
ALTER TABLE ONLY public.shares
    ADD CONSTRAINT pk_shares PRIMARY KEY (proposal_id, "user");
ALTER TABLE ONLY public.votes
    ADD CONSTRAINT pk_votes PRIMARY KEY (id);
ALTER TABLE ONLY public.messages
    ADD CONSTRAINT uq_messages_conversation_ts UNIQUE (conversation, ts);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT uq_outbox_key UNIQUE (key);
CREATE INDEX ix_acts_round_id ON public.acts USING btree (round_id);
CREATE INDEX ix_install_states_expires_at ON public.install_states USING btree (expires_at);
CREATE INDEX ix_installations_bot_user ON public.installations USING btree (bot_user);
CREATE INDEX ix_installations_enterprise ON public.installations USING btree (enterprise);
CREATE INDEX ix_links_round_id ON public.links USING btree (round_id);
CREATE INDEX ix_members_user ON public.members USING btree ("user");
CREATE INDEX ix_messages_proposal_id ON public.messages USING btree (proposal_id);
CREATE INDEX ix_messages_round_id_kind_recipient ON public.messages USING btree (round_id, kind, recipient);
CREATE INDEX ix_notices_round_id ON public.notices USING btree (round_id);
CREATE INDEX ix_outbox_lane_id ON public.outbox USING btree (lane, id);
CREATE INDEX ix_outbox_not_before ON public.outbox USING btree (not_before);
CREATE INDEX ix_outbox_workspace_not_before ON public.outbox USING btree (workspace, not_before);
CREATE INDEX ix_proposals_round_id ON public.proposals USING btree (round_id);
CREATE INDEX ix_rounds_ballots_deleted_at_ended_at ON public.rounds USING btree (ballots_deleted_at, ended_at);
CREATE INDEX ix_rounds_channel ON public.rounds USING btree (channel);
CREATE INDEX ix_rounds_due_at ON public.rounds USING btree (due_at);
CREATE INDEX ix_rounds_organiser ON public.rounds USING btree (organiser);
CREATE INDEX ix_rounds_state ON public.rounds USING btree (state);
CREATE INDEX ix_rounds_workspace ON public.rounds USING btree (workspace);
CREATE INDEX ix_votes_round_id ON public.votes USING btree (round_id);
ALTER TABLE ONLY public.acts
    ADD CONSTRAINT fk_acts_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
ALTER TABLE ONLY public.links
    ADD CONSTRAINT fk_links_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT fk_members_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
ALTER TABLE ONLY public.messages
    ADD CONSTRAINT fk_messages_proposal_id FOREIGN KEY (proposal_id) REFERENCES public.proposals(id);
ALTER TABLE ONLY public.messages
    ADD CONSTRAINT fk_messages_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
ALTER TABLE ONLY public.notices
    ADD CONSTRAINT fk_notices_proposal_id FOREIGN KEY (proposal_id) REFERENCES public.proposals(id);
ALTER TABLE ONLY public.notices
    ADD CONSTRAINT fk_notices_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT fk_outbox_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
ALTER TABLE ONLY public.proposals
    ADD CONSTRAINT fk_proposals_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
ALTER TABLE ONLY public.reactions
    ADD CONSTRAINT fk_reactions_message_id FOREIGN KEY (message_id) REFERENCES public.messages(id);
ALTER TABLE ONLY public.shares
    ADD CONSTRAINT fk_shares_proposal_id FOREIGN KEY (proposal_id) REFERENCES public.proposals(id);
ALTER TABLE ONLY public.votes
    ADD CONSTRAINT fk_votes_proposal_id FOREIGN KEY (proposal_id) REFERENCES public.proposals(id);
ALTER TABLE ONLY public.votes
    ADD CONSTRAINT fk_votes_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
