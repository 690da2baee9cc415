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
    uninstalled_at timestamp without time zone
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
    unsent json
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
    read_revision integer
);
CREATE SEQUENCE public.messages_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.messages_id_seq OWNED BY public.messages.id;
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
    base character varying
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
    coverage json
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
    reason json
);
ALTER TABLE ONLY public.acts ALTER COLUMN id SET DEFAULT nextval('public.acts_id_seq'::regclass);
ALTER TABLE ONLY public.messages ALTER COLUMN id SET DEFAULT nextval('public.messages_id_seq'::regclass);
ALTER TABLE ONLY public.outbox ALTER COLUMN id SET DEFAULT nextval('public.outbox_id_seq'::regclass);
ALTER TABLE ONLY public.proposals ALTER COLUMN id SET DEFAULT nextval('public.proposals_id_seq'::regclass);
ALTER TABLE ONLY public.rounds ALTER COLUMN id SET DEFAULT nextval('public.rounds_id_seq'::regclass);
INSERT INTO public.acts VALUES (1, 2, '2027-01-19 09:00:10', 'U00000001', 'recount', '{"method": "impartial"}', '1800349210.000000.f31dd50d1245e3b2');
INSERT INTO public.acts VALUES (2, 2, '2027-01-19 09:00:12', 'U00000001', 'adjust', '{"users": ["U00000004"], "currency": "EUR", "amount": "200.00"}', '1800349212.000000.aeaf3db0af97cb51');
INSERT INTO public.acts VALUES (3, 2, '2027-01-19 09:00:14', 'U00000004', 'excuse_self', '{"users": ["U00000004"]}', '1800349214.000000.89bf2ba2f8ee61d5');
INSERT INTO public.acts VALUES (4, 2, '2027-01-19 09:00:18', 'U00000001', 'handover', '{"users": ["U00000002"], "previous": "U00000001"}', '1800349218.000000.90e4d14706c90c48');
INSERT INTO public.acts VALUES (5, 3, '2027-01-19 09:00:22', 'U00000001', 'cancel', '{"repeated": false}', '1800349222.000000.6634f66e50051c38');
INSERT INTO public.acts VALUES (6, 4, '2027-01-19 09:00:28', 'U00000001', 'close', '{}', '1800349228.000000.5683f1fe5434f85c');
INSERT INTO public.acts VALUES (7, 6, '2027-01-19 09:00:42', 'U00000001', 'remind', '{"people": 2, "to_approve": false}', '1800349242.000000.d3307f561cdc8bb9');
INSERT INTO public.alembic_version VALUES ('0002');
INSERT INTO public.budgets VALUES ('T0SANDBOX:reactions.add', '2027-01-19 09:00:36.8');
INSERT INTO public.budgets VALUES ('T0SANDBOX:users.info', '2027-01-19 09:00:36.8');
INSERT INTO public.budgets VALUES ('T0SANDBOX:conversations.members', '2027-01-19 09:00:34.4');
INSERT INTO public.budgets VALUES ('T0SANDBOX:chat.postMessage', '2027-01-19 09:00:40.4');
INSERT INTO public.budgets VALUES ('T0SANDBOX:chat.update', '2027-01-19 09:01:13.6');
INSERT INTO public.budgets VALUES ('T0SANDBOX:reactions.get', '2027-01-19 09:00:18.4');
INSERT INTO public.members VALUES (1, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rvGJu2vd5oPNzQabl4uh4rAVP8gv-1VF5Gk0n35m6xujPMi3J6aHKwCwSvdm8wu4fPSGbDPHk4ah_JIRO7QI7mjl3GVuhXjUfnG9Be7wM46oRPJ_Sj2GbABISXL_pEPyyOREY-IdRpCjiJjUxCM9ODbJMvmgvbaekLi3wzD2dLdXQugOz9_zuN487d03PTlf8rtQ51zGXHEvXAeUdVDeGvGgLivzc9qXwi6FsW0ugfpB83s3J6sOqlSL0Oah3hXW-Y"}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rvLsIHgvg8T3TSHkkTb3PbY-fvUsz-DNOiOS2aHR3QVGhcE6rfd08rkFr96_ZhvnCfR6dPfeZQhSsG5ONebjGn3M5nlJ6i6owaWu6ieTU_egXh5ViavJS9GE8HUuspOjmHzO1HUw96MIKEbUv_6ePgcybJEn2OoYQXvADwV7cdO3wRJK8XZM1AdGsGHDnyoCa3eLmB-6JAiif_U3uJ6d-zkDFCd-oNHFJ68FO_Z7GYabfBBSx_jcklEV775sttOyULZ6gY4wJMkC6tNmzeohYm67k_BuXDS0pwC0yUzERNCat9FX0aKIlE5C5q0gU_ci6Rectmr26qjpjvJRkdAjjO6Q=="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (1, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rvy-1GeVNlq491sjWu8sZOW0NF_Zd1LCqoze7HwtgxYEAZmh1hy5m7LzN1Q8bQuW6OHUCz0c2uJ_9pVGipQbE_H3r8px-9KnHwZCR76kdm1ht4-5TFkg0YekKbrsTmuCir36LAK6bFZKKRKeYYCMuiVVkz_ZPPJt7qJ93kZHEfFuWpgXX4JQY0WA8wsqeWAv8LjGjiTIqzQiAW41DQkyU0mgg7704G_rGvSGtEGXM1AXGbEB_PuM3XmvxTOPT2z8BL"}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rv7lJt_p-pllK1vgVL4owCKFSzx0PKvap7r21PVOvIUz-4LcQhqKgnYsQqu86D_3ymE2seNHoErBzdL2XgGrNRVOwcXgsm5kHv5YQ87JF5Q9z-7pp-q3fNPaVaLTlAtwYBka-RRBkskkfbOMVn3YAu-2Djw-QogBjgYOsyj3Cg09cU73UsNgBr5BRrrwdKp7lfKC_bVc9veoSjGBJ4RnbCSL6X1d2Ju_4AhLE6tvlAm-biYcTcZCwwbf7d_nlKtZ7x9_4PvX5xyekRHF96OOBw34vX8z9KbMKGVYV3riepx0VnF4iHdJ4RxB052Lw7ih2KM0K05ui9c0ieLpoz3Pof-A=="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (1, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rvuLNqZgLsn9S6ww4xXJo1DmjrlU-8a7GXlo0d0Ey1AzbqXd4o2bHUQj5iqaxF0XiYRezVmXNQMETrVrCi9z1_qo-tdWb_gDi2AWioakMlQlnWLNpySPAve4YqAkPMlpp2TILIXoZqhzWosNbWf-kx95P_5vJshoNPEgp7iy4hgEt91J-xIp1z88xsptrsVwfBOSHeYBBNsmVjWf_rsC84XYVziFLiKUUhV6H7meYx6Wgvb7Wp0tQjICS22V5brIn4"}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rvbHj1uoH2jhrmPnTNzBwq-X03Zj_RO5vOZ76bRxM_g4DyMMwy9McBUJj-qqhCc-wPMBZ7EslF9gJMicfbOLrc0RWm_kAfwsERa8zKqaTqM5qKy6zjaorNoklrKsOL8GpOdzb8Gxxv3xiZ4yYSmmuR-g78_IRingfIAIgvv6zj4m1_QYa6VZV1xZEcCBp5mSx3nphxNP19AaCz__Zpi2Ty1PYSdEHAoBs2XnZ-MC0vX27q1GR89YsqKy05Dzn6Fr8WvHUcOmIQIzu4PGc38TOJBb49SFaQkWUZG3fU59gblN0kPgzZR5NVHmACNiJHgF1BdQ48xbooLteJ6g_hM3cK_Q=="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (1, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rv5tFlBZ4TC8o-NgTunvoVWkOBeLKWHvNmjiVFvGx8tYmO79OvqZNMdfwF_KnmsudYxJHgS-ZxJwX5JyRqn913950Apl8koXzp8PPc0a1MKeMoOpzDjvDbm9NdEOKNpnObyJjmHX63uGJTvMLvgwH_RH9KV-ifsXaa-SnZrAHJaL7ELTSSmz85Pu4Snq4xj1kY7HH_ahVG59C2t-6RQ_tn035pp3I6vG9n_IiG4SyPhJd03QliiQ78398JZ-KhAFz-"}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rvokTrzMeNOaeikvM-a6s1foTk6HJFVv-HjSlgMtKl3GFO8CZ1mbCoT0ZPrUo2SxnCasbruqiaUoVGd354z7yAupOLCGIpGTqIZuexXnZN8-gFj8LVoan4eSgY41LQbt8s7GpKfLqz-GJomqHc_rodNpIEJy4c_UrNRB9hdRElkLLhxLS9cQp5I6BYnClsf2RUoCpWy8QfI4HApvfe5kmK0bPkoSybmEwCf1S8utQhNY7sSMnXjilAvph_UEX2KGcUEz-nuTiy_PA_rgQIDx1yAO0uszwpbFehQjA4JQgFcIehobjEQ0wK3QSOqnLmvlmw"}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (2, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rwRiiEHoaccbVvXNSmMtFsfnK0Oe43mALgfC9185cV5RGnpeblbtBd4tfdxGnDx_1ZegEp4OEe9fu4a7uu9vYxvpe-I-NUlYwcDN2YGNt5Ox9v_sLkyODlrjJJrlug-5SVQf3WS7VAvQLYQeyjznWXNwUhXMXpza0ZBpsOSDIMuMNTZyRjR2rjwbVeZ6dkexDyrDZiuj7mB00IkrsTaBJZebiHKCFjbBPZFMjAysVAOW2ZQbaltGmMzIFCYya47Kj4"}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rwkdGb0K3_-wfbsGiYHn5IEHMhsHuYnY3xhFRSeeo75dE_5Bgoip4WGJRdWIb4FBW1_D9ZnxzvW2nmwhJHh9taUCngsfvli4HMISQZeShOWnxl6L_8Ymb-e04iRrobqOfPwbD_AqeR3GveSyHSYOyeKNKnsKfK85eOn_VrQUZ30xvbuwRQcMDNRuJGWoQfl6w24BCf6VgJW2hSd4kSaTxZq0XE6FHR9HQrtpEJBE6dn-mrZAQQXEZaht0K3aBhR3x3irVUk4Lbw8Hxde2RBkJ0O6hcH08O6T76na2xMajlQOSqOxuxWJpK758fviYOUOQK6lY9_2iCygPOYb8rRnrExw=="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (2, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rwQU-6viF7ngjUku4JYfQci7Rk7v9mUqnSJ8eSuLZLmvc9DJwU-OHxiGCzo6Kd1j1DluDcI94pRijfQJ_w4OCA7GxgbAewenuApal5JczwhFzO0aGdqKg3vma5A4XNdCp8QpfVlVtWgmgIt83nc_Igx8RpJ8vTu19kGQPA32_20eLcU0cjp9HnzubuVJrrBiHy2I3LST04og4FHH8Wqx59sICofsrCBitpwLdKWDFSepbu_Ww2zG7JIMiFI0rccQTD"}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rwg5bjOjCVGMBZ7JK9muQZ-b-FuAb6nAN6BSml5xBa2mXhyZoLqfMj2DOgYeRF1AMEybqII8Wk693Kw4qxpJd41wN57zkwRaNaAHbs5s0ul5XZ0iIb3mgAnNAKjudN8xWnHE7wFFDiFPDfjH3NHOmM7wFe0hr-86qbID-eB9DXULiVuQkTHB2svuL76iZyF6zqc94CZrd9bHVzM0UcEqoMzfZoTQsEkpnrlVdN8bPDdAm03JmTTc_SiVfEkyAvhXPg51-ry7HPDvabwLP-jfeCkvz2UOs443Ln1lv8OU6QgfrQe3tnQFubS_BQV60K8uQa"}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (3, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1ryZKPZ1sD4b8EodNddu8Yoc1EEg06cHq3_77tls8gVQ9QhJZZtFH8HwjfKot0OlnYXcZ3GyRIzBLfKO_tpO77Kds6F0z-xbxeK6r1sunsHabq09HsG5hBNPMGVEq5B6QGvSRJ0SeOIWFmfewTBuGpcoAHWqzOoF-0zKCRqCdMK-82juM6dk8R7LYQ-sJ9tTqM_G8udRHwYSdbopviLzkIxmuF2YrcJLJ6tjFaZDEGdiMXWS9IgZtOa0YxjaR8g9WMW"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (3, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1ryWzqbtM5MiwjZkCxloNoWL-orQtUem7_Vtt9CR4S7rxEVvS6T2iJSHqLAmrEShfbI_5hYLVGsa3eeAjv6jQ5aIjNCzUyaW9RymqYuaifLCD0hKpQJYLBI_ZqIEm2ZRqRfCcPaetMRrB7KYjZC0oNswNthhK2S8kurNLNnASmdv6gO5LHFzd9lq5NXB5P3vsOEN3UK4wI9M5svfY6rvsCCx7C2kKGW5yxzLQShrAmfArJ-2SJkXlj_qnqFQfYpjuXC"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (3, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1ryZbiq11fTrJcEjBvXypHnsTpspmIB9ahW2o4AJFU5Ke724PF_rf6UCBKOc9M9JeHgn7c_qB1WwUVFPf8O3oXwVpatSqIOj0T1j_Vdjw0nQKjuGTVYJ5O-yUWB-jJcbmnf5iDnDB2DE3GykZH6knJCVA2JbYL3QlhN8Irvoq3pMFUpdRIVxhH6BaWjNHXXLCI7pdR-9Hut3ukWNV-89NWYVZZmh0pBTPRmpfQx2MjKtErgBtyBp4vb7h5tOofzZ0SW"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (2, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rw8pR0TgqXB7Y0YVEsehT5pXPMYpYFcZtuvpE71emHaed_QyepisZv6vVE-Ne-EWHQoarnTXAbL_bva1gcwFjDMeRU3Heg5hZhsmsnX5H3Rk2AN550ghvwvJi37sBd9YHIvvX_E9ahrd31vE4YnviXieg5awinj7XFPqZ2aRAlbj73vEWfjK4HzIcyVmsQJnreWEsyLm5CXORYbEvPDNV1zFWzddsXIFusYaDH-3YZie0h-3trwTYY5x0XjHIXE0U8"}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rwWUacg6lZkr_TA1Fcpj8wHKPMTndJM4dZBY7ma9Gm5B-l55ozAD_RaauqxCqAYErlUbIKlMB5QSQHdhky7KDFwrorXieRdSuqu-CyXZPQga4_qy6LAcdAJ3lijd9tPlGUpsmxJ8cwJ35ZvJQhZT-axsGooPZDnjh57uxshi0YGRWsev8l0Nt7_9YpiXJkVB5k6uMFi3ECRUNHdzTJLtLgkb4Pgp36QOezRVXNO2DqKwRrcKjQhMIl8Gzi1oPVzeh-IDHGuUREKFgg_wpGRh6W-OvIT2nt2WJLCE9s9UfkjonvwrvsZhkCrcgwfT13paEH6-JtsEs7oQgNQBE1pApPLQ=="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (2, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rw8zDYmGPeUPUvxwtL93vK19tS5y-pp2omP3mH_EyhOjWaR2ylA-ebkWzCML5QSVPtLVJAyuyG7N96b5v7kZNu1FzBM8old9n1qY4x70WIX9aRwUE0Hwosc7o6YHMnvX7jDuK57SmVZ2T1Rj_XiDymOYcusJZf-DqYn0jPNpg2IHPXMZUd-zTE6s7tke_Zze9yhll01TEms5vV91_xCZOA6c6QVpSS1ZudD3vgxAkrgeELV8ShgSBfgtte2R0ecm0T"}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rwJGNU9qcncwINnsbr1WAzcm9ZMpU48-GmpKSYDuAWBX8YiYmB3GUUMyV1P-lp-5fdnTbegsPwtSelF-hUAvm7mxl-ToJ21Glv1gtvUfG21MkT6pPQdlmujQvoQg2eyZ8-JwpcLY54hzGj4antxoYK88GdN8k4eYluasPYHZ_yVSmJlq5Mcm5IkywWIf-rviWScAzJiJIMFGPDxSk-9ERL2oNiUAzEhO2HuXKcVg_NidmhrsfjKtR1rNtqViZY81Jh9Ov4xPhOh3D-35JjsEawbs_FlHHU4ZGaUuiHHtk54lFebxOBddTza_rPsQR97BCI"}', 1, true, NULL, 'colleague', 'U00000004', NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (3, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rytUdQPHInn88uzSYKZE6_K3Y8xR8nSWWcFH439eehNCr2jOS6NGcWhHmhomooumo-igz4XEz-5SlB1k6ZadU7eia_7gzxGxBuD0oEjNsgxi-kQ_TO0a2Si_Tr6cXhAaJS4kiDxdslTQbDa2vLJepZkCD02JHfY4M7-h4RqL1cNuNf5--z7A1U4ouCwaqMC8yfVNZKnPuInU2_7ojKNAzvnAJHERQxy6oj-8L06pBVvFxjkOXDGUreOkrtLhln4ltn"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (4, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1ryRwTev_6Y9gSuzY5ER_QhncHGGvVS5JNa4PVbRyBmV7SCj2zis2X6u2LDSaW4s641oi6LryfmXZ_ysobU8X6onqpR7aQb12EOLBNxyLmrKkc5pRDyjHSgc9xzjri4ZJ-400IB0HT_EtbkzK5h6wWaS4_ZcpIOvxgtPO1WxJ31JVFPcSWrHkn-dtfOcRKHo07p447UBsdoewVogVBqzKgWIPNnzwNPD12WLY5UPialwTZeUAJu9CZyDoteLErT4sdF"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (4, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1ry-pozsm_SqcoeXzJ4gx2RKyPJTipt6mzcG73k49G4x6thf20i9nZrhW2hxOyRI1a7J7cpCCR9TILN9HNIBqJEHrkqbHzGH6gqdNoT-MI7XIiAyV3vkM5WiEHnAi8ZEeFiqzTgQixw7Gk1MtIfoqAHJW8xx6nQPUTC4rohDlFJ2XsBufRPYXARljeIRE3blPFHL_mwvUhqKC-eKtRKeBGEaoyx_uek46EpmPiBvGRpTB55RtLblokKpHDsR9Hco0l7"}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rz--qJi4qRR6rMqVOOt6UCqUYagyMQNhVt7sedzpyet3jP-CEFKwLZj8xANH450mhZadI85Vl_ysNGrogrOJ1jYuomvx2hMxBwIsFYeYG5wIzbLT-fQxncvUBJ_otsYfC2Dmd4o7v5S6JAjB5mUKIcnKZ8L3imyOFg5LHBtKl7-EgeIuE1tqXKLg9GC1py_wffRTKxAZm6JbzayYd9UVpD9_UXWU9HtSPepiKfkXONIR0l0hNRWnFGfO3_qyc-_NQATNqAHof6BcDn_jscNaiv5tecoPiwdnCl41qRUsFaidQ="}', 1, true, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (4, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1ry5lEOLGxJyNiJEHej1GefQXWr1dlp3cz-vCZ_sJpS8V_JVt7FqNhqML2_Iv_uER2Etsy2y213rxi9WC9GAXot3Chst-evdcJ5T8d0oLuE6DIxZZfc0yPi4o22xoZ2MTWVaYAcQK0xxNmkKNeZn3Qusxa0m5zA-t107_S-x30etsaa2qh4JpxiKk4f5CQ5saqwoSvCGSSgSU9ha-ChzLqcURYuionnAoBnCmUFPGX5WtBdRcRm77zsHXg2gXoDVdBa"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (4, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1ryYUbmC4PzBWnlowpnriDiLRNH34TVQmEZ4GwQqYHnvktd94CNwGvJcinOhm-NntoaUabNmNTGEygN1qOqL0MhjloDfGHeqlv2yHe2u6cEtHFV13fEm71YEuCWLsxgOSzQhUg-XRJJdEzLCiNH-CfkwZMaif61sO175ReQKBRwtAPUAKsCcvu6kuaT7h7zjP_TpLG5yjobw-vWVGkm_y4lHoeqXJ_Oi_u-6kYJNgFY7YxYGdRe314BDb0e5EJkftKe"}', NULL, NULL, 0, false, NULL, 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (6, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1r0biIt1iKymYbJJ10aOUkNHMqiQ-45DlZ3gz_HAzt_eLxkF8fz2T1fJj7AQLZSqVd2fLcXygyE3HfjcMHhdvVTHdKJZ2itj9mQIecoNU4X9pm74OnmikJjjcfpPGNu6aS9q2NG5zXNIVdSkQDGJx3h6jbKdEx9ymTphf96tQX9AHySekQgbUam6d2mtMOlsDF2iMpq7fCDzS1RQbGL8WPQp6Hd8EGjc-P--mZfNdiYpWx9mDuzFFZW4RdOkHCZ9YQH"}', NULL, NULL, 0, false, '2027-01-20 21:00:38', 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (6, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1r0KOeBIt4C37-HOYU06dIN1ekUid85aJVbMrDNhU-mAcEiaza0EWnsIVj6ZrOziTTZPLvG6e9MxURR1fZMNNWx2s7mIo9TE4_e22qSEVrd84IiXaxAKVsS9dNpFsB7jLXxUX8lFPfNfaD-LBt3YHkZ-B6StTfoX4Pkr7AFZWrg8kz8JQaxhVZYQs6BqKpFzBIKLc1S1LS3KWs0G1t84fx2_soaNffP7XVsjEJqdOJyUXXFLRCuk5sYZzxMPksLip8y"}', NULL, NULL, 0, false, '2027-01-20 21:00:38', 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (5, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rzlzs3h6Hjyirz6km3rk7w4C1OP3-Vfp4e-kzvUQe5QhKSfQAb4RlJHKVxDt80S8NARVvqFGWnaG5a_gLgGlJ_W1IsiIw7dzRm7gh9QbTj7NZD-JgAbRF8u-fLvOhV6OeYYTqyW0ucJgluVW_eadrn6pLRNVaj8murRNmtB1MYhyo="}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rzZjfCZTXe-msLe21Xef_j_N321QQG-X5R1obznGANxNQZWJfFpTaf9SOstPTZyJYBjS-lKfvMqH2vCfGDDKRtcZMogawXurQSsHnbk-wr2p_Cnm4ozcU_YYWI43yinD-Or-Vl2SSz-U6jd_CqNqQrZmBSH6tzN-Wp7beeSq41nnF3LzdRLSDf7UCdZtV5nq31"}', 1, true, '2027-01-20 21:00:32', 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (5, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rzZil3iARe-0mEiyq0a3iGTcLGw5Tw6U8K8ogTCLgbwZjleNyxGgLemH00Vhrq0yfptrZ_xL64tcR2YjDoL_zenwW5XxJYwhuWtLNvpk9VJVJ0dnzKoGkTgQ_Ue5j20S2bPdhgP4Ckbac2pixlPVRcWoZ3uhw7z5ykFyT_P_KTowU="}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rzuuGjs30Hs-eMgvPXTqhcpJCMJGHIQrO26XTSpv41MIkUvlVA6DMvFcOFqZWLj1-rPNzY8jTqxArXx1Qbuc-YMeYQYUaBwMoukwiwkWL3VnJhcHWsFO1IYdaF6TksRfjViAcuZ9aCm4iGkSY10rLdxWqbRZ3lcK0eZIeiNqUGj9RgrqtxJ_KL2rg96BzWFzxba5eTWU6Pz6ncIni824id4w=="}', 1, true, '2027-01-20 21:00:32', 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (5, 'U00000003', 'Cedar', 'cedar', 'Cedar', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rzWWqxVJwrF5yEX55K7Hf1mXhp6XcFebZRWKn-LiwcXHaAO6wTucEgj8jfwQ5m-4L0PBlaWEHYJioOQquhURgl5X71WkSuIrleDeSNmdq7sfeAM3pk8Pmm9ZkGOYhIPX_hBH3tCba1fTsVwjECA08_Aw8HZXLYtlU0YBQlf9fnXpI="}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rzwOtR2ORJigBU8pE5_mKP7hJIJ-krD2C4o8vS7WinHWkOHkOpQNQD2x88XG-pP-cQmwQSp6OGdF4-6oZPRJaSy-u2V_UayjuwC5CkojBKXKvoreadBjbf1wYs9EvGVPYXclzkYs65IkN9JE5rBDB_Vxq6LvUr_wihVHNDA7lCrnuf7T_xAIDGqiUgmVzfoIQv4N4wjQ5u05HBf7t-RQwMwg=="}', 1, true, '2027-01-20 21:00:32', 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (5, 'U00000004', 'Elm', 'elm', 'Elm', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1rzl7-WMrdmcT0h_A_Mgr4S5aK_g5LGrA1NKyY1rGDwE_aZm1cDMIEq_3Z-tHKygAgsxYgH-_yzeRMnrWVJYkVDgA1wskyoyUyWOaDTG04_bC3NLRjQflIMgWHo0Cre_2t2N5SK8Qh2WXU6lLA1BqimpsB6ZTiCK16iN9BEgPi4Dc4="}', NULL, '{"$fernet": "362bd850:gAAAAABrK1rzimotz4f1yEe2Y0AHM6VTf8fcG4LxAtI1W6I6iH7oMbcK4Bt0gs4JvWgYCAzUxmRVpvYnlmDL9SvneBWtYF9hfNLwdkNtBdjpm1s8z_gcNTB46KvuCpAsBIjgvx4vmvk1HQTa3-zg1fduCgSWfEG5paNikjd90lWTSLOFUyUG9p0RhyTeCyreMKj8CQZYmqUEuIWolyt0DwzyshDupPtDfCpnbLBePOsd92D0Uo6oNgs="}', 1, true, '2027-01-20 21:00:32', 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (6, 'U00000001', 'Alder', 'alder', 'Alder', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1r0J-muWD_1Aa49Q3JULIXTdE_U6MyvnbJda8GrxcLL6E2MxrWtWZazxgoOgzi4l9zu5c8cpHcO1vxVuZD6CPYErjNLLKTYy-s0E66YdWkY2VWJO89SqZ0BeMbRHO_BD9_KsC7Z18lAjsl88La-xhbxiPSP7PPSITHEwLGoGybHdeJhVf-1yuJ2UcWPxiO7Kg3dSUmnCr6KIkvgX6_2WYUhC9I73band7M5-pFlp07od9tMzOAtjqQI_3-I62yiC54i"}', NULL, '{"$fernet": "362bd850:gAAAAABrK1r0b187lDpl2qlU9GSkpalnniGf63zimKsRgWUY-9mJfOjTMwHrKxVpxFTR9cLcDgcdAsyqeGGp9dZI75BadKp6kw40gHLsvg9BM0tcNHsS5RTJFO1h8ixZZk0_eJ2InFa_J-r7mCYTWDnSYmsQc9mSWWolnO4e3xgIKLu_Wbs3dW4OIiuWWhu35Cy6aM_A167JXckN4kpHvIf1ukSYzICqqO6rTVT3I6x-aVZ3RNU2MzazjJATcQcyGkfvEeEIXIPATBrvFD9Bob_F9GQN3Fwbc7vtxjNkVULK1hbQzHAO1DIW6vlcBdounlIE_k5-01gF"}', 1, true, '2027-01-20 21:00:38', 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.members VALUES (6, 'U00000002', 'Birch', 'birch', 'Birch', 'UTC', false, false, true, false, '{"$fernet": "362bd850:gAAAAABrK1r0cTPA4zHO2KJEXH2oNAWmOB1a0A2DyBnLsjuIixyC0jlInK2BPsZcFYHAKQETT2P2foYRGm7H_Xk-ZvXZYBneUoNSjJPVqR10wXMjr-I3ay0WYCwUPIBbAdj7qVLveSWdUq-KZMR8vVamL3OHjZRor0m8BtSez18vNVzolnlOI4vKacIqylk0v6xOcxx4Aw-OT47-TplBPF1bPI50iE43P5ooBKgrihj6_krL7HdfP6t0zZUVqzG9Y_xOGvVUbF1G"}', NULL, '{"$fernet": "362bd850:gAAAAABrK1r0hRfh8FfyO_IBaOjVnWsCZWWotksUUAZ7SqmoWSwClmpJYjzejVZL2ntjFrNBb1e9DwSDHgtFhOnXJSjJ32ItaN7DUuYWHxROariyetLmKpXnqIRgggMkzY6umQyRmj2pVXtRWzIWu0cnDKWekGLqcD21wOUmiAck4gDGb_cLF6OCoFOHU-bVBJa-A-s-71WWy7Np6tdoFbI4SsfLI0_8Yz_O28jNUpIpd6fiG-WAyJHXpGDNBZ_fWLPGC2lobEwpA7Q6rI-Tu29qLhn2puN38w8QHaN7Z_bUnS6jHFY9e5U="}', 1, true, '2027-01-20 21:00:38', 'colleague', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.messages VALUES (31, 6, NULL, 'announcement', NULL, 'C00000006', '1800349238.000008', '141db34d535d81379caf9fb121c4e7f82126c372d61bc792c315f41f418e8758', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (14, 2, 4, 'proposal', NULL, 'C00000009', '1800349212.000003', 'f443bbd4ac78ff669d1e243d9a94159050c3d37fb7cfb569a7e0addf3b24014c', false, false, '2027-01-19 09:00:16', 4);
INSERT INTO public.messages VALUES (32, 6, NULL, 'invitation', 'U00000001', 'D00000001', '1800349238.000009', NULL, false, false, NULL, NULL);
INSERT INTO public.messages VALUES (2, 1, NULL, 'invitation', 'U00000001', 'D00000001', '1799658000.000003', '7d68ab0f41f4e179daddaaa6bae7fd6a46b29d7de47f4433516a067d326ee3cb', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (7, 2, NULL, 'announcement', NULL, 'C00000009', '1800349206.000002', 'e0f30a6ba78fc4f45d529a6a90b8a07b74298b15d80317b08cd8c84603797de1', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (3, 1, NULL, 'invitation', 'U00000002', 'D00000002', '1799658000.000004', '7d68ab0f41f4e179daddaaa6bae7fd6a46b29d7de47f4433516a067d326ee3cb', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (4, 1, NULL, 'invitation', 'U00000003', 'D00000003', '1799658000.000005', '7d68ab0f41f4e179daddaaa6bae7fd6a46b29d7de47f4433516a067d326ee3cb', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (5, 1, NULL, 'invitation', 'U00000004', 'D00000004', '1799658000.000006', '7d68ab0f41f4e179daddaaa6bae7fd6a46b29d7de47f4433516a067d326ee3cb', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (1, 1, NULL, 'announcement', NULL, 'C00000010', '1799658000.000002', '95d18b76dbded637e999b464813ee735b71d7944da533ef1f9605d7270fbfdfa', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (6, 1, 1, 'proposal', NULL, 'C00000010', '1799658002.000020', '543f14d1346bac0cb74adf966c418d32a96a4e5ab87b0c13ffd15f4a965dc8f4', false, false, '2027-01-19 09:00:04', 0);
INSERT INTO public.messages VALUES (15, 3, NULL, 'announcement', NULL, 'C00000011', '1800349220.000002', '6c3e1e3a7cd6b4ee314758adf01d7d9ae551446d2c5138b98134742cd40e4252', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (8, 2, NULL, 'invitation', 'U00000001', 'D00000001', '1800349206.000003', 'd29cc0fb44a130f8e53147557f292595adeec2831c1ab5e513be97dd617289f7', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (16, 3, NULL, 'invitation', 'U00000001', 'D00000001', '1800349220.000003', 'd6bf8061e0696c3b9dc27faa1389f25ce1d4cfe8de2f4103daccfd3a1554b7bd', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (9, 2, NULL, 'invitation', 'U00000002', 'D00000002', '1800349206.000004', 'd29cc0fb44a130f8e53147557f292595adeec2831c1ab5e513be97dd617289f7', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (26, 5, NULL, 'invitation', 'U00000001', 'D00000001', '1800349230.000003', NULL, false, false, NULL, NULL);
INSERT INTO public.messages VALUES (10, 2, NULL, 'invitation', 'U00000003', 'D00000003', '1800349206.000005', 'd29cc0fb44a130f8e53147557f292595adeec2831c1ab5e513be97dd617289f7', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (17, 3, NULL, 'invitation', 'U00000002', 'D00000002', '1800349220.000004', 'd6bf8061e0696c3b9dc27faa1389f25ce1d4cfe8de2f4103daccfd3a1554b7bd', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (12, 2, 2, 'proposal', NULL, 'C00000009', '1800349208.000020', '464ce57486ea706a29507e3b79a6f21269caa3b4de9fd54a3c4360fb8d497ca7', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (18, 3, NULL, 'invitation', 'U00000003', 'D00000003', '1800349220.000005', 'd6bf8061e0696c3b9dc27faa1389f25ce1d4cfe8de2f4103daccfd3a1554b7bd', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (13, 2, 3, 'proposal', NULL, 'C00000009', '1800349210.000003', '00567c1b8085a3d97464f57c71a87e24c8c48bd008cd9de788f7c48b7917e055', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (21, 4, NULL, 'invitation', 'U00000001', 'D00000001', '1800349224.000003', '968b2598ad45062af232b40457fae8a4afa1cf700c5dc9cfb3c662fb22738c2e', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (11, 2, NULL, 'invitation', 'U00000004', 'D00000004', '1800349206.000006', '3e747056110e4a742276740bf398c7f1a2a265a1a58aec65a46f07c58bb3b40a', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (23, 4, NULL, 'invitation', 'U00000003', 'D00000003', '1800349224.000005', '968b2598ad45062af232b40457fae8a4afa1cf700c5dc9cfb3c662fb22738c2e', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (24, 4, NULL, 'invitation', 'U00000004', 'D00000004', '1800349224.000006', '968b2598ad45062af232b40457fae8a4afa1cf700c5dc9cfb3c662fb22738c2e', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (19, 3, NULL, 'invitation', 'U00000004', 'D00000004', '1800349220.000006', 'd6bf8061e0696c3b9dc27faa1389f25ce1d4cfe8de2f4103daccfd3a1554b7bd', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (30, 5, 5, 'proposal', NULL, 'C00000008', '1800349232.000020', 'be732d04fbca6b6dea8f9f8db99b4e78fac94e826d46a2b24e679ced1feb87eb', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (25, 5, NULL, 'announcement', NULL, 'C00000008', '1800349230.000002', '3e4ce78ff871a0a194a681776099cfb77d2e0a51744eebfa2432d65c1ce6f2dd', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (20, 4, NULL, 'announcement', NULL, 'C00000007', '1800349224.000002', '082a975a7ba5c09803c789b2c73d14edc067e784b416f74e9501215e41854376', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (27, 5, NULL, 'invitation', 'U00000002', 'D00000002', '1800349230.000004', '7051a6a33c56dc305856e75d7910efd5b9f3e44f45636db63c52b2059dd01c2a', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (28, 5, NULL, 'invitation', 'U00000003', 'D00000003', '1800349230.000005', '7051a6a33c56dc305856e75d7910efd5b9f3e44f45636db63c52b2059dd01c2a', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (29, 5, NULL, 'invitation', 'U00000004', 'D00000004', '1800349230.000006', '7051a6a33c56dc305856e75d7910efd5b9f3e44f45636db63c52b2059dd01c2a', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (33, 6, NULL, 'invitation', 'U00000002', 'D00000002', '1800349238.000010', 'f6c89f981f2dfc1c1a05ed2ac368f4c88eb19e4e9581cea8855ca1c567026516', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (34, 6, NULL, 'invitation', 'U00000003', 'D00000003', '1800349238.000011', 'f6c89f981f2dfc1c1a05ed2ac368f4c88eb19e4e9581cea8855ca1c567026516', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (35, 6, NULL, 'invitation', 'U00000004', 'D00000004', '1800349238.000012', 'f6c89f981f2dfc1c1a05ed2ac368f4c88eb19e4e9581cea8855ca1c567026516', false, false, NULL, NULL);
INSERT INTO public.messages VALUES (22, 4, NULL, 'invitation', 'U00000002', 'D00000002', '1800349224.000004', NULL, false, false, NULL, NULL);
INSERT INTO public.outbox VALUES (176, '6:edit_invitation', '6:edit_invitation:{"user": "U00000001"}', 0, 'edit_invitation', 6, '{"user": "U00000001"}', '2027-01-19 09:00:40', '2027-01-19 09:00:47.2', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (132, '4:edit_invitation', '4:edit_invitation:{"user": "U00000004"}', 0, 'edit_invitation', 4, '{"user": "U00000004"}', '2027-01-19 09:00:28', '2027-01-19 09:00:47.2', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (141, '5:edit_invitation', '5:edit_invitation:{"user": "U00000001"}', 1, 'edit_invitation', 5, '{"user": "U00000001"}', '2027-01-19 09:00:32', '2027-01-19 09:00:47.2', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (178, '6:edit_invitation', '6:edit_invitation:{"user": "U00000002"}', 0, 'edit_invitation', 6, '{"user": "U00000002"}', '2027-01-19 09:00:40', '2027-01-19 09:00:47.2', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (131, '4:edit_invitation', '4:edit_invitation:{"user": "U00000003"}', 0, 'edit_invitation', 4, '{"user": "U00000003"}', '2027-01-19 09:00:28', '2027-01-19 09:00:47.2', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (145, '5:edit_invitation', '5:edit_invitation:{"user": "U00000003"}', 1, 'edit_invitation', 5, '{"user": "U00000003"}', '2027-01-19 09:00:32', '2027-01-19 09:00:47.2', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (129, '4:edit_invitation', '4:edit_invitation:{"user": "U00000001"}', 0, 'edit_invitation', 4, '{"user": "U00000001"}', '2027-01-19 09:00:28', '2027-01-19 09:00:47.2', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (143, '5:edit_invitation', '5:edit_invitation:{"user": "U00000002"}', 1, 'edit_invitation', 5, '{"user": "U00000002"}', '2027-01-19 09:00:32', '2027-01-19 09:00:47.2', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (126, '4:edit_invitation', '4:edit_invitation:{"user": "U00000002"}', 1, 'edit_invitation', 4, '{"user": "U00000002"}', '2027-01-19 09:00:26', '2027-01-19 09:00:47.2', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (147, '5:edit_invitation', '5:edit_invitation:{"user": "U00000004"}', 1, 'edit_invitation', 5, '{"user": "U00000004"}', '2027-01-19 09:00:32', '2027-01-19 09:00:47.2', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (179, '6:posts', '6:act:{"act": 7}', 0, 'act', 6, '{"act": 7}', '2027-01-19 09:00:42', '2027-01-19 09:00:42', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (180, '6:posts', '6:nudge:{"reason": "answer", "user": "U00000003"}', 0, 'nudge', 6, '{"user": "U00000003", "reason": "answer"}', '2027-01-19 09:00:42', '2027-01-19 09:00:42', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.outbox VALUES (181, '6:posts', '6:nudge:{"reason": "answer", "user": "U00000004"}', 0, 'nudge', 6, '{"user": "U00000004", "reason": "answer"}', '2027-01-19 09:00:42', '2027-01-19 09:00:42', 0, 'T0SANDBOX', NULL, NULL);
INSERT INTO public.proposals VALUES (1, 1, '2027-01-11 09:00:02', '2027-01-18 09:00:02', false, 'mpdam', true, '{"$fernet": "362bd850:gAAAAABrK1rvmAN9M4_s-ciCxpFYGVaHrXj54H_hoR08nJMuNeTxQduhTNSP5-BXQzXWn9rFRMuTaI_Z2rtsqAuLZOSHGXE3VHC6pwdewLqBcGlHJ951MPc-4DTzUwr2WN2xeFL41s4WUgHiICuoG8hTHuWDrfwy24YgqhvlHmggua8kepFd-Q_45YMkR3bTA-5rjAWk4TRtR5r_9PTxdEkrcDxcQ-sJ5gic1Ziskn1OXNbR4Uz102r-rWQefeqsrZBmg6GBPuI8_Q-CiZNenC8fScZElK_FMvA5No-AQIRNqVQCGRD6Rzc-GO_SZcLjqU8VYCQxOOrLWce2MDkryP9B3-3GS5uhWjKrdfUMxXbqoNPCOpQmRMoFWB9cj9Zd30yvG29w2j8A-hnTg7quGuGzKlV4Iq-REJxhUUsXPAn-YJUM3iUnA14F4bv3pNABSuor6JO37kcZ9HhlqII4fH1gqc-VYtgkuuRT_zgmlNwVRCWcXjq4kPtPrQ_aMy0AoUcBtuCN8CxpDtjt3MPsvvoEQ1kuonmxApFj8fDzUxRhBqT7JJr5jC7KDojym9sKCkzUZEl0cXhbqUuAOqi2xL46NOhTV1J9B7hfZn6QxJTUGxbXn7R8WmIQr09yv-wtkFUpS2gLUEj5v3HucPv-R86QOymTS9QPzllc8JUg9_A_x_zGCrIo9dkAQrsuBsUnWHHHtlFn7mDFoFl0zkEyOYktev9pAZBVX1h2KHRTrbvfDg_e4ICgRperLElrMU-a9S0u0n_MheVtmRoqLngfH1Iy6dSWZSNOMC9MSWXMZ7orUMY-JwyZlTL3fzTLIBsUmhrjADTEv-EteJ5JOGqNATqXrQz0m3s1mxQAGvWisPr-97JPqCHJkOSg1OU1YogDArLV9B30rTi-_U6Pzo0uYu-0NCRi-xt85HPpudTb7-DoOugqSunfKRGO1DflmKuV62WzNoRuj7DQ2leok17KuVy9ItFM6Ikip5TwmqbDPtk2CmHBKZMPC4dXtaAbqk_1xgfezi3S5zOn2VD65SYyjb2-XLRkab9jSpXuyjqe5YRhPZbrdm1pMEhTsh_ouHAiV7jMNiyrxE5SsNVxDZBfn7PlXHfSMY9WLUAnUi7AndvhrXQTSn4dgyY5AKz-ws5exc7p8sfqcgNyzzZ6S-GfU1ebJ3eO56pLsaJqZa5L-mDs0ghezebWlr8="}', 4, 'dia', false, false, NULL, 0, false, NULL, false, false, true, '100001', 'JPY', NULL);
INSERT INTO public.proposals VALUES (2, 2, '2027-01-19 09:00:08', '2027-01-26 09:00:08', true, 'apdam', true, '{"$fernet": "362bd850:gAAAAABrK1rwmJ_CqakpZH1GIHIMlP5GNmOpgs_aOfj3i0vQmWFx2HnPB_zsIa_aagBLaaRyBZeIAGg45EaRa_mqk1_T0XImxwkeISgfjGI8T091SIwCV6AfPGi6Ck2D6iyeSFL2nd31s2G-2Hsg0rfYwaAXnN88zBUEsprYhpgUtao1fVUDpTItg97Vzx38g0rd3pqWB7BgqOthAFcanc9a2-She16x8XN9FiuqvNW4wfUo_3R6scNWUF3gZkNLkYEJyWdCflTSwXvuOy36QeD0chD-g3eYV-Z0PpmUp-33NqU-nKjAplGBRk5u3MLorC3Sc38Qv3TzFYXpivhaTC2tTNjs0Yb9KFe0k3abB05tTLi8Xg3u1KKnYvdLj1nMfR1OtBdHpbWWJ0KbuDZmljc4UdJrIeAnPovHbvCytInIDkEOph0Usy6ZhRS8WM4pQ2q-SKjp-nQjoqjx1-05zvNr8DILISPNIR_Dw5R7SVBYqT_byZkjUpBIesz5gfOTEfd5lKHpQyg5Rapw_3E1W32DpFhey0arW3XxnDx0AujXF2qt0aeVEogiAzbPISFFLaiqAgBZOncTwH80r39OB8ENsOjFcRwjE_uqXzniF_qihKHD67VbVN2--VBkhdJieTUW5rMVO2RJtpnp91UZFaAddUAYkXjqTNGmyyDDBOUKKlE7Ydz2v_sNlO3ovO_e5KXzZPWsfaN9GZOLJGt8URpAHODasoFMLDIBq7TQtS4rrOECIvpOviCquN2vkv91qudbxN39eJoJ6SAVMiCPrAnmPyZ1uTIHAUhrx5p1MDMlZK4suenrs0dDVFL4LEYJaNwwhN3xEjyqn9e8Mb0N8gwyeANImPX0zR3vEO1_YUBLHR0jZKd_3tI2XSO4xHNMZyrvsdF70IB5ERxFvaEGWs2el_oFNWu2IdJshmH7d9Oi-Q9KQKCkC7dd02QKfuIbirNWi745Smf0guVWkRiBdKSF5TpTtp1AxFta9r7yP8YtCgV3RQfP1n31uFQ5MzI3HTMSvQdATlqMXrShMkEv6UheohPA-dSzk5kROg5PzFOy3V9-wbUlXYjOE4tQxBEHTPhZ1B2mOF4z7QRZmYwxH2tju8xA_yIahABuKlu1m4knID_hhSX7IPsOHV4p8hZt72lvHVT1YEbw-ca-Wcck9j5HoE9NEUZ8UA=="}', 4, 'linear', false, false, NULL, 0, false, NULL, false, false, false, '1000.00', 'EUR', '10');
INSERT INTO public.proposals VALUES (3, 2, '2027-01-19 09:00:10', '2027-01-26 09:00:10', true, 'impartial', false, '{"$fernet": "362bd850:gAAAAABrK1rxBlyf9dbzyue7Sncre4hGbz8aYEtQDW6-utEzEqkM6m9K_gHJRPIMHdMXCl501ZMQ5gvFEuqH5UnAj3693Ngg5d5xXvctSJupUYx_kTDDLUWeQmmsPOPxuFt3mVW7XSvGa6HEyWH_P2fhhlzdU-y-wfuxbxjC55mJUtZ1qeI_8I1i2duxtBmRMGk6PV12Sp2wRNF9pzCAgArEnpUtFcGZf_QYM3GP9hCevfpGATTHp321DJQVu920gsins1EI8WDLJDfbxMegCEsZp__2XVg1lFVzWcUb7cft94YRZBu_iiVJn9xVBySIi6_ie6IDJ0QWxoP0Sv8PEt-mkT54gMTIFuiUgq_VNQ3DoFNxwMhBzb4fGCuOU7sAGEMi4_kevSlMp-_hYlkkK-b9CaPPxraqcWFZLWeyHJ4fOVs8_Hv-tYtw4M3SbiZC13hrBVdnnbEHQ8b7030Ww0A1gyDTaZqWm8PohUiG-p5oH50pBow9A5WTssM4nmbJxswYzNgthJyDWLELWAmeOebWt-cr6wexmUBEMw8DwtLHj01dI22YbYFVezIFeSKHr7FuqORDmAcDt9Ayf7MjWyG7IgBAUW2DvF_BQa9gIQxjV_u5a-sNLGt7VPfQqxdSKkK6ZtQ0lnMem3i_Fa52kcQQEzBgaxlvyf02HdefDxdsslLzPnV83N-K6pAJrkENd0-RM8FtUy6_o1V_C70L4tMI8hr5qMEaYs2uOa3gmMJOCcGCRYqInaOfwgskeUaIiv7huAIc8pvsTC7s_wxWoR7DT-7YBjZ4oiy7tKXwvm0DKmMVcmnYa7R7vj3p0kuDTCYD2g9zesKnN4GmU_r_cq5P12Vmgmy2UVsjAn_D5F2Vjh6qgsNsY0vDpdJAh_yXWZ3wl0m46VRd4U0xuuWn1yxArTpQapCOG3RlpLhzkzOG2kzoft_Bg7kbtS-FYD4RU230oFq-uB7jwSJT5hjGJpDtQ686o7T7d7NSPTULRd0WcPpgE-4hTiAeufgoxP0LqGI-JFuzCNxKbWr9zmHjVNiienGGjSfmG0FTDssHKbUlqwnLa38hcIfhA2nbwa1yicu_48FVZ62roGnFkCPV9OCyeyx_z7i7Aq8HGbYEMMcJtHPya7dx8JO-NIUAhlvPHsPLe4NgXa_wGw7K-n3xMSBU6Pa9dUnJdg=="}', 4, 'direct', false, false, NULL, 0, false, NULL, false, false, false, '1000.00', 'EUR', '10');
INSERT INTO public.proposals VALUES (5, 5, '2027-01-19 09:00:32', '2027-01-26 09:00:32', false, 'apdam', false, '{"$fernet": "362bd850:gAAAAABrK1rzBNwWRaRLRYKrVKEKpDiVv5zmD7443xZ6ZwdP2bwBl4hm87USvtuLJFXGWaawFe3VDS9LZp8lpEB1jV8uYaecWYmQn9s0dwLNTd_i2rf7null3wwMgms4kHJ_uWJo0bpQ9NPq7QLQtJixx06CNFHbWNyqNjBD2xW7i3O4gQBFxDG-upRdrCKmVwb3qc4dinqgmx96sjmgNxGi5DuFnfIOt_0WCkY97LyarJ6Czn_BOewPz6IqMpSVxQVkrAQ-pIB9fvuL8Zo0wFUWiCuCSarr6HcbHMQ3cVojyB--kH8ZvSWWeUn_cAU_uqt6syGmKzIGklk0SIKELhLOCYWywgParNQiDB-dTxhzuIphLFGRvVJKbScLbTl4x8Uj2qziF8ItcATMSffF0UA3P68mxGRd4RCvF_sVsu7Pso8Lss8gI48CCHXERq7iJE8c4G0kN5LHAagH-LMQpg3AYUjlhV8F_lbBiL3a-rOohuZdbK0gikSA45-3O0Y1JbE_JEkTw8wx6Qd21dnk9VF4LaXYGPxjo9hsaZ-xMh4goqhFYerE41RqSlp5yQXdvYmRhvWwyS0HX45w5TBBaM5hhrjtM4ZGzNdAvzRAr50uAPmvFm84CgDii5ayf7Zv6IWtErUSdhyiYptvugyDmPz1TrCRVVNqZNEp0qxgWEDqSyd5B10efv4="}', 4, 'damped', false, false, NULL, 3, false, NULL, false, false, false, '1000.00', 'EUR', NULL);
INSERT INTO public.proposals VALUES (4, 2, '2027-01-19 09:00:12', '2027-01-26 09:00:12', false, 'impartial', false, '{"$fernet": "362bd850:gAAAAABrK1rxucDqu9lX2J-3Msbpeq1jG-xnxEF2A1XGV0-CH2GTjGigu6V1eZ2Jpovh0AH49_JPdJEAy8JIpvA-a87tX5j-UKxr_uCn6YHuxld5JLInnvGkhutP0voLX9skEQQeH44QodDmcAuYNd-zc2zPPS6bzehB7GISq5GqFMz0PI5Riy8pldvfiB0LgmuXZbsQywDPsQBXJVp_FZwf5tOJoaOxp_mJG6Oh3PcUfdgwYhsn9nFOiqq3UDOSHPXXBm9o79NgFmy_xtSZTrMPy14xe1FI-hF7N35r98T8EDZYSs7sbRalikS-ZihcIWFSb4jTmaJZdLKacUUrqP6jihJSi4WYyaj1yd3-xVd3irpLF_-Ym1zaH0dY1Zty2o6VUfWgH6osyckkfbxjYVoOs-MbvAEgPQvNuY8nFq0zOcMgMp9pIKWEkictukLbZKHRThIJpP6wsSum99dfoq0265x68v0JcPGVdGHlzPXok5Co0HozD9Z87F9U9ATHCb1omHjQh9gOiodRo-fXqNoC1KSXEVttxuHhB88m_BDVUG4V_g9dphQC36ai0YX-vTU3SoxGXB-OATGSB0bbN4WHnjG_OoRwHW7tgJQqSKzx4s4P74-UetCoiERzGLPrx692JQCg8wIYl-BVc2THxMzkdbUJ1rfdA-zw3yBEXaeOgmSu4jZ-hqTR8KbStGqCITvkSV0UJ9kf0oKR7KOTkK6QDosZf1q2WcsVrIfhHDiOAyLcoZ1lU-lfXAXC5lsxbjvWGVdv8T1fBjK1dXgI_Yy-gO5hJMG3Sawz9tHpKnjcPWo8zV4Gdqu9mwIvF3ZHrQ5vG9yhvLFUV7xG3HOGsMQrDAFNUvyOaTOVBMpJaUpueRSR68L6NOhnggYnfStI-yMNMP5PbaeY3aBTiIOwm0ml8C7W-QbPz-5gQTDTR7EY7tWVbG4R_oqNFF1-DrWLhFJ9_mbNCU-OLRG6AV1PvWA4XruNgNH4VA5mRLruJLfdY_Aq0r3lkKbX8OOKFf6afB6bp4EFOclyKcaiYk87fdyTLX0Zc6YJRMa_gUMurEzjbsCWS1FQL0fk9dqVx8kWGF6J9WbR9BPjGvAq62P9fkVQcEKVue4BC_u1YWW2CK5rtQFE6Z1A88Y9X5GJP1Z5uWCi4wvnvk5NETjOOKLPG876M_si0FM4Gg=="}', 4, 'direct', false, false, NULL, 4, false, NULL, false, false, false, '1000.00', 'EUR', '10');
INSERT INTO public.reactions VALUES (14, 'U00000001', 'white_check_mark', true, 1800349216);
INSERT INTO public.reactions VALUES (14, 'U00000002', 'white_check_mark', true, 1800349216.000001);
INSERT INTO public.reactions VALUES (14, 'U00000003', 'white_check_mark', true, 1800349216.000002);
INSERT INTO public.reactions VALUES (30, 'U00000001', 'white_check_mark', true, 1800349234);
INSERT INTO public.reactions VALUES (30, 'U00000002', 'white_check_mark', true, 1800349234.000001);
INSERT INTO public.reactions VALUES (30, 'U00000003', 'x', true, 1800349236);
INSERT INTO public.rounds VALUES (1, 'C00000010', 'Q4 bonus', 'U00000001', 'UTC', 'expired', 'mpdam', true, false, '100001', 'JPY', '2027-01-11 09:00:00', '2027-01-11 09:00:00', '2027-01-14 09:00:00', '2027-01-19 09:00:04', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'T0SANDBOX', NULL, '{"seconds_to_answer": 259200.0, "method": "mpdam", "self_ratings": true, "named": [], "excepted": []}', false, NULL, NULL, NULL);
INSERT INTO public.rounds VALUES (3, 'C00000011', 'Q4 bonus', 'U00000001', 'UTC', 'cancelled', 'apdam', true, false, NULL, NULL, '2027-01-19 09:00:20', '2027-01-19 09:00:20', '2027-01-22 09:00:20', '2027-01-19 09:00:22', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'T0SANDBOX', NULL, '{"seconds_to_answer": 259200.0, "method": "apdam", "self_ratings": true, "named": [], "excepted": []}', false, NULL, NULL, NULL);
INSERT INTO public.rounds VALUES (2, 'C00000009', 'Q4 bonus', 'U00000002', 'UTC', 'approved', 'impartial', false, false, '1000.00', 'EUR', '2027-01-19 09:00:06', '2027-01-19 09:00:06', '2027-01-22 09:00:06', '2027-01-19 09:00:16', NULL, false, NULL, NULL, '{"every": "quarterly", "first_at": "2027-01-19T09:00:06Z", "seconds_to_answer": 259200.0, "method": "apdam", "self_ratings": true, "named": [], "excepted": [], "confirmed_large": false, "guests": [], "waiting": false, "failing_since": null, "title": null, "timezone": "UTC"}', '2027-04-19 09:00:06', '2027-04-19 09:00:06', NULL, NULL, 'T0SANDBOX', 'the launch', '{"seconds_to_answer": 259200.0, "method": "apdam", "self_ratings": true, "named": [], "excepted": []}', false, '10', NULL, NULL);
INSERT INTO public.rounds VALUES (4, 'C00000007', 'Q4 bonus', 'U00000001', 'UTC', 'stalled', 'apdam', true, true, NULL, NULL, '2027-01-19 09:00:24', '2027-01-19 09:00:24', '2027-01-19 09:00:28', NULL, NULL, false, '{"ballots_needed": 2, "cut_off": []}', NULL, NULL, NULL, '2027-02-02 09:00:28', NULL, NULL, 'T0SANDBOX', NULL, '{"seconds_to_answer": 259200.0, "method": "apdam", "self_ratings": true, "named": [], "excepted": []}', false, NULL, '2027-01-19 09:00:28', NULL);
INSERT INTO public.rounds VALUES (5, 'C00000008', 'Q4 bonus', 'U00000001', 'UTC', 'proposed', 'apdam', false, false, '1000.00', 'EUR', '2027-01-19 09:00:30', '2027-01-19 09:00:30', '2027-01-22 09:00:30', NULL, NULL, false, NULL, NULL, NULL, NULL, '2027-01-19 09:10:32', '2027-01-19 12:00:30', '2027-01-19 09:10:32', 'T0SANDBOX', NULL, '{"seconds_to_answer": 259200.0, "method": "apdam", "self_ratings": false, "named": [], "excepted": []}', false, NULL, NULL, NULL);
INSERT INTO public.rounds VALUES (6, 'C00000006', 'Q4 bonus', 'U00000001', 'UTC', 'collecting', 'apdam', true, false, '1000.00', 'EUR', '2027-01-19 09:00:38', '2027-01-19 09:00:38', '2027-01-22 09:00:38', NULL, NULL, false, NULL, NULL, NULL, NULL, '2027-01-19 12:00:38', '2027-01-19 12:00:38', NULL, 'T0SANDBOX', NULL, '{"seconds_to_answer": 259200.0, "method": "apdam", "self_ratings": true, "named": [], "excepted": []}', false, NULL, NULL, NULL);
INSERT INTO public.shares VALUES (1, 'U00000001', 'Alder', 'Alder', 0.375, '37.5', '37501', true, NULL, NULL, NULL, true, true, 3, false, '2027-01-11 09:00:02', false, NULL);
INSERT INTO public.shares VALUES (1, 'U00000002', 'Birch', 'Birch', 0.24999999999999994, '25.0', '25000', true, NULL, NULL, NULL, true, true, 3, false, '2027-01-11 09:00:02', false, NULL);
INSERT INTO public.shares VALUES (1, 'U00000003', 'Cedar', 'Cedar', 0.24999999999999994, '25.0', '25000', true, NULL, NULL, NULL, true, true, 3, false, '2027-01-11 09:00:02', false, NULL);
INSERT INTO public.shares VALUES (1, 'U00000004', 'Elm', 'Elm', 0.12500000000000003, '12.5', '12500', true, NULL, NULL, NULL, true, true, 3, false, '2027-01-11 09:00:02', false, NULL);
INSERT INTO public.shares VALUES (2, 'U00000001', 'Alder', 'Alder', 0.3625, '36.3', '362.50', true, 0.37499999999999994, NULL, NULL, true, true, 3, false, '2027-01-19 09:00:08', false, NULL);
INSERT INTO public.shares VALUES (2, 'U00000002', 'Birch', 'Birch', 0.25, '25.0', '250.00', true, 0.25, NULL, NULL, true, true, 3, false, '2027-01-19 09:00:08', false, NULL);
INSERT INTO public.shares VALUES (2, 'U00000003', 'Cedar', 'Cedar', 0.25, '25.0', '250.00', true, 0.25, NULL, NULL, true, true, 3, false, '2027-01-19 09:00:08', false, NULL);
INSERT INTO public.shares VALUES (2, 'U00000004', 'Elm', 'Elm', 0.1375, '13.7', '137.50', true, 0.125, NULL, NULL, true, true, 3, false, '2027-01-19 09:00:08', false, NULL);
INSERT INTO public.shares VALUES (3, 'U00000001', 'Alder', 'Alder', 0.36250000000000004, '36.3', '362.50', true, 0.375, NULL, NULL, true, false, 3, false, '2027-01-19 09:00:10', false, NULL);
INSERT INTO public.shares VALUES (3, 'U00000002', 'Birch', 'Birch', 0.25, '25.0', '250.00', true, 0.25, NULL, NULL, true, false, 3, false, '2027-01-19 09:00:10', false, NULL);
INSERT INTO public.shares VALUES (3, 'U00000003', 'Cedar', 'Cedar', 0.25, '25.0', '250.00', true, 0.25, NULL, NULL, true, false, 3, false, '2027-01-19 09:00:10', false, NULL);
INSERT INTO public.shares VALUES (3, 'U00000004', 'Elm', 'Elm', 0.1375, '13.7', '137.50', true, 0.125, NULL, NULL, true, false, 3, false, '2027-01-19 09:00:10', false, NULL);
INSERT INTO public.shares VALUES (4, 'U00000001', 'Alder', 'Alder', 0.33623188405797105, '33.6', '336.23', true, 0.375, NULL, NULL, true, false, 3, false, '2027-01-19 09:00:12', false, NULL);
INSERT INTO public.shares VALUES (4, 'U00000002', 'Birch', 'Birch', 0.23188405797101452, '23.2', '231.89', true, 0.25, NULL, NULL, true, false, 3, false, '2027-01-19 09:00:12', false, NULL);
INSERT INTO public.shares VALUES (4, 'U00000003', 'Cedar', 'Cedar', 0.23188405797101452, '23.2', '231.88', true, 0.25, NULL, NULL, true, false, 3, false, '2027-01-19 09:00:12', false, NULL);
INSERT INTO public.shares VALUES (4, 'U00000004', 'Elm', 'Elm', 0.2, '20.0', '200.00', true, 0.125, NULL, '200.00', true, false, 3, false, '2027-01-19 09:00:12', false, NULL);
INSERT INTO public.shares VALUES (5, 'U00000001', 'Alder', 'Alder', 0.37499999999999994, '37.5', '375.00', true, NULL, NULL, NULL, true, false, 3, false, '2027-01-19 09:00:32', false, NULL);
INSERT INTO public.shares VALUES (5, 'U00000002', 'Birch', 'Birch', 0.25, '25.0', '250.00', true, NULL, NULL, NULL, true, false, 3, false, '2027-01-19 09:00:32', false, NULL);
INSERT INTO public.shares VALUES (5, 'U00000004', 'Elm', 'Elm', 0.125, '12.5', '125.00', true, NULL, NULL, NULL, true, false, 3, false, '2027-01-19 09:00:32', false, NULL);
INSERT INTO public.shares VALUES (5, 'U00000003', 'Cedar', 'Cedar', 0.25, '25.0', '250.00', true, NULL, NULL, NULL, true, false, 3, false, '2027-01-19 09:00:32', true, '{"$fernet": "362bd850:gAAAAABrK1r01lF5W6bydTF87dtoF8BwOwdkllPB6VzzXD-I4NL_GECSM3JpH78cGkeFX18EHWhwRDMY641AXXGUjsNsYLDH8w=="}');
SELECT pg_catalog.setval('public.acts_id_seq', 7, true);
SELECT pg_catalog.setval('public.messages_id_seq', 35, true);
SELECT pg_catalog.setval('public.outbox_id_seq', 181, true);
SELECT pg_catalog.setval('public.proposals_id_seq', 5, true);
SELECT pg_catalog.setval('public.rounds_id_seq', 6, true);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.acts
    ADD CONSTRAINT pk_acts PRIMARY KEY (id);
ALTER TABLE ONLY public.budgets
    ADD CONSTRAINT pk_budgets PRIMARY KEY (name);
ALTER TABLE ONLY public.install_states
    ADD CONSTRAINT pk_install_states PRIMARY KEY (state);
ALTER TABLE ONLY public.installations
    ADD CONSTRAINT pk_installations PRIMARY KEY (workspace);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT pk_members PRIMARY KEY (round_id, "user");
ALTER TABLE ONLY public.messages
    ADD CONSTRAINT pk_messages PRIMARY KEY (id);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT pk_outbox PRIMARY KEY (id);
ALTER TABLE ONLY public.proposals
    ADD CONSTRAINT pk_proposals PRIMARY KEY (id);
ALTER TABLE ONLY public.reactions
    ADD CONSTRAINT pk_reactions PRIMARY KEY (message_id, "user", emoji);
ALTER TABLE ONLY public.rounds
    ADD CONSTRAINT pk_rounds PRIMARY KEY (id);
ALTER TABLE ONLY public.shares
    ADD CONSTRAINT pk_shares PRIMARY KEY (proposal_id, "user");
ALTER TABLE ONLY public.messages
    ADD CONSTRAINT uq_messages_conversation_ts UNIQUE (conversation, ts);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT uq_outbox_key UNIQUE (key);
CREATE INDEX ix_acts_round_id ON public.acts USING btree (round_id);
CREATE INDEX ix_install_states_expires_at ON public.install_states USING btree (expires_at);
CREATE INDEX ix_installations_bot_user ON public.installations USING btree (bot_user);
CREATE INDEX ix_members_user ON public.members USING btree ("user");
CREATE INDEX ix_messages_proposal_id ON public.messages USING btree (proposal_id);
CREATE INDEX ix_messages_round_id_kind_recipient ON public.messages USING btree (round_id, kind, recipient);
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
ALTER TABLE ONLY public.acts
    ADD CONSTRAINT fk_acts_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT fk_members_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
ALTER TABLE ONLY public.messages
    ADD CONSTRAINT fk_messages_proposal_id FOREIGN KEY (proposal_id) REFERENCES public.proposals(id);
ALTER TABLE ONLY public.messages
    ADD CONSTRAINT fk_messages_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT fk_outbox_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
ALTER TABLE ONLY public.proposals
    ADD CONSTRAINT fk_proposals_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);
ALTER TABLE ONLY public.reactions
    ADD CONSTRAINT fk_reactions_message_id FOREIGN KEY (message_id) REFERENCES public.messages(id);
ALTER TABLE ONLY public.shares
    ADD CONSTRAINT fk_shares_proposal_id FOREIGN KEY (proposal_id) REFERENCES public.proposals(id);
