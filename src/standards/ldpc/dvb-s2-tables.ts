// ETSI EN 302 307-1, annexes B and C. Row g has the parity bits to which message bit 360·g is added.

export const NORMAL_FRAMES: Record<string, string> = {
  "1/4": `
    i7q ruq vo m9n e04 ea6 4sy f0 wf2 g3z id6 10c0/ co3 j8g ctd db4 5xp jad wuz d0a qy1 g8i skg fys/ 1g2 uxq efk b62
    at0 8vz a42 m8q tu5 h97 ncf o01/ h66 vas hh1 hdw 4qe 72w uv2 ifo 6w9 c1k d06 nxd/ 679 v69 age f2e wby m7i a9k pb0
    j1j kxw zh8 7qd/ va4 yc2 aqf hb7 p8d e79 ut5 jox 9n5 7ln u9j qvb/ br5 yz9 3w1 ypf z9q wiu ezc 1gk hu9 c8k 6tc 7yc/
    82s y6g 2sb 154 szx ovy ant 5b7 pdo v2a zwq 97o/ 569 goy lpy xrh ov 51v g6i mb6 n8l juw w7a 8sg/ gz6 4ff kzu lh0
    qds tbc 8f7 5ee 2y8 wia 3gu rkr/ 6kj x3 aiy nvq k0n 9s1 cwm qfp ok4 2ks 6qz u9l/ en7 d5u xa2 39y 3p5 xz2 f0e mrr
    10zd bpi irx exm/ cvq 6gt mve zw4 ov4 kbs 799 e44 9lh l2s rd6 weg/ c2i 4j3 zvd kmb i1w 5ll 6xa 2fo svg yl3 rbz ag5/
    x2i op4 vuq tx1 ki2 232 l18 108u 14t g47 l5u tqx/ h3c ipx 6eh/ exf 7p6 lga/ qzz 4wi pw9/ mza ntn ms3/ 75q 11fk b2l/
    td9 37p xuu/ 6lg plg qju/ hdz m8b iha/ frr 33v inu/ tsq 6bf nvn/ rf6 xuw gk3/ 5gz z74 bmf/ 48x 76r gwk/ rta pea
    94s/ 5mw up2 q0p/ d1l n4a a0k/ 8mb ial hbw/ qnh 7o1 yc4/ atv 10ic 6sv/ bm9 z3e ivh/ njq sgd of/ 5un ab8 irw/ cg kvk
    3m2/ 9bn o7m gpy/ w7 dwv 1pp/ d50 tvf 77q/ ddr ixe mti/ zlc ny7 pbm/ fpx siv e5l/ 100t fwu pba`,
  "1/3": `
    qxj g5b orh t8 jrf cf1 cp2 49c e2 suv eae gao/ 8z8 b9e h3i be3 btx 59y h5a t7k bk9 ny9 efk pe6/ dgp 1a9 rhz cts 9xf
    9lt 7wh 8zm jrq qis fc6 kr2/ mk3 f9g rtk fj5 fgd 47l 6al rfm gdx 64n apd bk4/ 7nc 5if rpj 9aj de8 sqt jqs 94j mhs
    gxc im5 vja/ vel rsz uis 9ji fe2 mfk cml rdz hi6 8ki 6r8 qwf/ esd c46 ag0 v1q 3g1 uw2 vbi sys d8q 1bk fvl awq/ o6i
    exa 76d udr 2h7 10k ps1 m4e 9h6 4py mk4 rm3/ 8vk nje f3a 3xo inw j36 ngd q27 7hf 4sn 2md swb/ qrl hue 5ub te 9cv
    l8e hso 8ox bgz nhv ltt 2ae/ 8zw bty d0j bp4 tl3 2wy 3ah u77 dcd k8l wvg aem/ oax 11x bfw 5r1 kby vwi m3n i2l 6g2
    cjj 8j3 iqf/ c3r 9mb aqa 40v vw0 ibv g1s 4z3 65e 25v pny uqr/ 44z hc5 te3 lyh sbc qlj i83 1us ip1 w7u 101 ebn/ 2u1
    u5a b68 nd3 sx7 5uk mrz njr uqf fmk dzo ffu/ qj6 5lg l8m 9zq 5az x70 ocu u59 end bzp uvo cwb/ 1bt st0 utt dg6 osm
    mi2 83e a0b m1x mmr 509 rav/ kg 5f2 wod 6rz 57z 95r gq3 7yt 8ws k1m bz il1/ 1hh 86i m21 9e2 bp0 qjo 6fz a8p flc 4h4
    buv gsk/ ck7 t6w qug gea qds 5pq w0g e5m mjv k5r jo5 5fs/ uto ls5 j7n/ dfk b0i u35/ tx2 cbk lyj/ vy4 l0x l5t/ vt9
    4oy x9m/ arp 3ub vda/ 2dx 2ni r00/ qaq 4rg m6w/ wki qcd vnh/ bch dpz 7ti/ w7v urw hkl/ b9z c15 19m/ mgn slh ur8/
    7e3 pw0 hl/ 9zr gb5 uk8/ tic l41 mp5/ 29n 7uk s5b/ mg6 44t eu0/ 7dm ius m3h/ v01 1sm af4/ 59u gnj wt0/ vd7 x16 ju5/
    ocl osq tfi/ edc waz ubk/ szc b13 cj9/ 59h gq7 ocy/ jjv jcr h1d/ 67j jd r7o/ 7mk d69 fff/ kps r71 6h2/ eea cg6 bfb/
    9ex pf4 3vv/ jh0 xs u2y/ x6a j4e 6p5/ lup 3t0 qfd/ 363 mo6 osc/ h3h 20w b5w/ txg kw9 64g/ 3dc k6c 85u/ jk9 36i uo7`,
  "2/5": `
    o8l ej6 mac qb hsa b6c bfd 3u0 cn pyz cuy eo0/ a5w fdv aay al3 4qc fhy q9k ade lkm cz1 mur crt/ 15n oqz bjm 8xm 8n8
    741 839 hsm nvc dt0 ioc j79/ p2i dye dw7 3tp 5md oqx eou 5io 9mu aej j54 gsf/ oxt 8d3 c1w pv5 hrq 87q k8s f8g gr5
    sds 66o 9xh/ rgt 8l5 duk k6o bd5 onb fr4 7ps 62y o7o lhu pqk/ awd 9cz rxj 34q rrs s8i q02 bxv 17i e9u 9th 5gb/ dfi
    6gk rcd 288 ww n78 jwq 8j4 48z kax oul sq8/ brq 451 dcs hdj r0h jy 41k cy2 huj il8 fvv prd/ l6n dky 3ji gsn h6i l3x
    ngg 6qk 4bg 2d0 q07 2rw/ 5b6 o9 8hh j36 g0y 7rn abn l5d jnb 229 5ee o7m/ bpp aj1 qmd 2m9 2yo r6j c0a i7z tl2 9d7
    f0v by3/ aau 56b ial spg jw2 g9m 5sn b98 7q2 gv2 lw7 px3/ 9nm 3mf sp2 ghv eg3 4h6 5ji 1y9 n3k ro4 lv6 8cz/ qgb jre
    phe nxl gej 1o5 gtr szu wn cw6 gxf nsp/ l24 q0y 59w kfg l8z rm0 e2t cne dub hti ets dg8/ 8zr 4rr tv8 lx4 r4l d6p
    asu rst bm4 ctl 4cm s4w/ c3x mbf k91 7a0 90b jug kdh 4i6 okr kr6 68q skt/ iua la7 653 rfu t57 dq0 8s6 8lw t7j 5gh
    gqd qmr/ 8gx aip nw9 5ss 97r e1j 41b ao1 f45 i99 8lq rgy/ er8 nqu 55a stc cqm kb1 i5a hpp 4wc qad 6tp fkf/ qzt b55
    jt0 36c 2bv g8p ssc ixz j2v fig j6a 9ci/ tgr m0f a44 ash 13l gkl nrr 6n9 k8x pqw rpl p25/ 4jz qja j0h kho hr3 l2h
    tif 20t 71e pba gmq ef1/ dc7 l24 eop/ jwk oj7 9dk/ 9eg r2o o3e/ tiv pre j7g/ hu2 tbf mzo/ qhs 853 ryt/ rbj 4v 5k3/
    bb2 th5 hfx/ lx0 537 sa/ fdo 2pw mm1/ ohx fmf 69s/ dwq s1x kmn/ 5tj myv ahg/ aad k19 6j3/ b6w se4 f7i/ 3hs jir 5na/
    r2r jpq bf2/ 61c 5z yo/ nsw 44y dcb/ mbo nc9 kw1/ a2u 1mf ci6/ 5i1 oqm f4s/ 7c8 gxc typ/ rnt q1m i3e/ efl m40 dz3/
    hjx l6o ou3/ ls5 og4 n9s/ bst 6jn llu/ bhc aae 9pk/ m3q 1z2 f6v/ 4tv 3gz kbk/ 980 lwi 6hh/ 86p qp 5um/ 81j a6f koy/
    caa sa6 gju/ 83g 16k xh/ nkn s5e h3d/ 3z8 8qq qf7/ m2w rah aa2/ 6wy 159 gci/ i5x dgl rft/ pkd 8y1 fcn/ q65 62f pyr/
    fhb luz 89a/ a6j gab gv7/ 3d8 o0x 3pg/ 4b5 1kl 3q6/ no0 d27 bf4`,
  "1/2": `
    1i 76u b3s l9l krh 7vv 1ye 6mt/ 1j 5lr 3kr 1ya lpe 2c9 idy 2tf/ 1k j2z i73 k38 dcj 4fq m0 72p/ 1l 4hf k6i ee5 8wv
    bx3 ak5 cjs/ 1m 9qa 8r7 m74 25k 2g6 mnv a11/ 1n cyd ccy gjt 4r9 gcy c8a 2gi/ 1o nxk gjt dle 4sl 9dy 6fi e1w/ 1p hmc
    ayt 8qn 4js jy 91r 76k/ 1q 1m3 j8t n4e i8i 6yd c0z 478/ 1r h4v 32n d1k m0m giv l8k jzs/ 1s jtj 3h1 h4h bbd bf2 cgu
    48j/ 1t 3hk d6u i1x 3ag h9e d2l gly/ 1u 83e 4rq oz6 7el nsp k0y 24q/ 1v h2g hn5 n1q bor ajo bjf eub/ 1w 55t e7c e5m
    7ni jv6 477 fxh/ 1x n4u 9o1 aoy 3nu nfm 7qf j5o/ 1y z2 lmo n28 a2v ijl gxr 62f/ 1z 536 mve o9n bfz 7c5 77b ocg/ 20
    11q 4za cu1 fpe iza hc 429/ 21 f2h 87 dwb 2dk ab8 674 btn/ 22 98t 15y 654 gk6 71l 8ru jv1/ 23 75o mvs 3i7 nor fxi
    gwx ln6/ 24 cbr js2 49c o0f akz gxp f4l/ 25 ef4 3k0 oi3 n9x a3z 89e mjs/ 26 glm hu5 9g5 k37 ofc jrz nor/ 27 7gq j9i
    o51 n2s d5e iz0 okx/ 28 gv4 lfl n33 ku0 bht 8sx 5hu/ 29 mz1 hzi 7b 3rh m32 fup h1o/ 2a c1h 4cz gvc 327 b4j hk5 c9k/
    2b n9d 1cv 7tn mjr k4m 858 3xm/ 2c ein csf 29k ivd kmq 4ni e1/ 2d nee h7e l9m fj7 kd2 4tj j4n/ 2e ps mke ge6 9kg
    btb oxh ecw/ 2f foa 4nd kld cku 1rs 2i4 f4t/ 2g 4t9 97r hmr c2i iep bns g5v/ 2h kdf jf4 eou e6o 6uq 9tb 5h1/ 0 b8n
    j9h/ 1 30k 2s/ 2 7xj 6o/ 3 ili l8/ 4 9jz 37x/ 5 ap1 ca6/ 6 ggf t2/ 7 42w b8z/ 8 lq6 685/ 9 csn 8ka/ a cvd lvv/ b
    asc j2t/ c otl dvp/ d 8ez 24v/ e gmt 2y2/ f kl0 9l2/ g 5x8 6r6/ h bi1 fm0/ i c4n j0m/ j ona 6ml/ k fey kzh/ l kvo
    bmn/ m 4on kk9/ n 80p 8mg/ o 7el abe/ p 5gp dn1/ q 13t f21/ r krx 6ye/ s ete 6v8/ t e08 nnb/ u g1v 1c9/ v 93w jgl/
    w og3 dpz/ x mwu 77l/ y 9h4 kj7/ z 51a k5m/ 10 k6t 8o9/ 11 5wy ksy/ 12 cki 6jk/ 13 932 7t4/ 14 n6r nh6/ 15 113 bwg/
    16 5ap dou/ 17 oir 9mx/ 18 os8 g7d/ 19 b70 5ec/ 1a r7 jb4/ 1b 3ii gw8/ 1c 65x gsx/ 1d 3u4 fxx/ 1e 53o 23u/ 1f 9ty
    3eq/ 1g miy gj/ 1h ev7 fip`,
  "3/5": `
    hau 7xm 8yy ffh 8m1 296 2eq 2r 4c9 d60 6dq 4z/ jcv cii d4n n0 fgp jso 38a 8z1 hfr dcp hdf 4zj/ 8ix hmt ju2 b3o 48s
    eul 6qk 1oh agj 8r6 dbl 2d9/ csl h5d 9oz f7p i6x 8wz jo8 5ad jln 40y cad gsm/ cr5 b6f 5wb 89n dgi 8kv 4dr ax7 iol
    g7c v0 c1w/ 44c 6nw cvp 13u 4cj 510 7be fkt tm bl1 jkh azn/ ea2 h5o g4w 6wo 46l c3v 4q6 gnv dw 5bs a2r 58y/ 6i9 3me
    49g ayw 2ud f7t jm4 7o1 idh 6zb jsj cze/ gl8 j5a 4w8 deu 5g8 aqx 338 crs 9w2 6q8 42u 1pa/ hdh 1vh epl 295 gob 1g1
    5sj 4d9 hr2 hug fun f9d/ 1d6 3ks g4k bir 74v 9is 8hs a06 3g7 23v cot lz/ 54b b8c ek1 hat h2k 9sp 7kb jnx 5z4 e32
    8q9 6y4/ ff2 ihn elc 5k6 9n8 3dq fhf 4rl g7j x7 i63 j5x/ l0 8ly bau fue 2tb dog 90c 94z 9zd 3ea 6dh hpc/ 76i iix
    7q4 8jt 2w2 irp 67w faq ne 6tg 28i 3vf/ 5uf 5r3 jh8 3nk b40 hqd 49z 66e iob a2l v4 3yg/ 2oq 75i a2r c7l 5r1 ibn 2tk
    iyx cri dib hby bbi/ c23 bsq 38m hjw 4ia ac3 ige d3t bip 2vi jk6 in1/ j7k cml co7 adx ctj 697 j39 2s4 jzk 6q4 7es
    fpp/ 2vl db1 e8g 7ly g2n jji ftx izu a8y 3xn axz 6sk/ cp3 dm6 bv4 e1e jp4 1dd 4oi gv3 b38 9np 3go dhu/ 12w 69z i1b
    g3z 6jg 35g 9zc jpc h7p csm 4xu iso/ jdr i76 3k 3o9 823 he0 6n3 7iw jmu bm5 1fk 348/ ah gbs aea 47f d8y 4ky 7ww 98k
    ioi drd h0f cfg/ a37 7g0 ixu a5a iez 5n1 f9y 2b0 d0a 3q1 iha bo5/ fu6 2qp 8w5 i12 1w4 dlm ev5 fkc dxo iz5 a87 174/
    ejb gb0 fiv bqm bch 5h4 7um 4db ee3 f78 9nw att/ 36n 2aj di3 ckf h9c gk7 64n ekg 4an 67j i0z 58t/ 87v ivr b1x 35d
    5lm 3th 5fo ty m5 hoe fsq 3by/ ghq a7j hqh 3wg 2y5 iau axu 7p6 eom i7e 6v3 jke/ 4s7 h0o 5z9 a9q 333 ia9 cot hgs 415
    hb9 imx 7aa/ 65m 9e9 28d g16 2g7 6o5 95j izz 7yf jvr d5t 2uj/ fsp 8pq 7ne hlr 1zi 6if 2ur 46v j60 gwk cew e2s/ 6c0
    4fv epf 6l9 j8c 4za 8o2 83g cnq 8cv 8to 7g1/ cjs 8p7 j95 1t7 9rv et2 5ll 5ja j5f 29m 1y2 92d/ 2sr 4lt ap2 16q hvs
    4wh 27b do8 1wo 5qc fx blo/ 0 eaz eed/ 1 83q 2be/ 2 788 8ax/ 3 9hn 61g/ 4 bm0 ab6/ 5 e8c j0g/ 6 g13 esn/ 7 emy 8gr/
    8 441 ff2/ 9 8ps ee7/ a bly fxv/ b 5ms h30/ c gzx b65/ d 8l5 km/ e a86 anp/ f eua a8p/ g 4ov gaq/ h hku 4hw/ i f9b
    39z/ j 1a4 ez9/ k 3eb 2td/ l abf jy3/ m hki gt4/ n 8at awj/ o cef goh/ p 4xl 2vh/ q gl feo/ r 4fj 68k/ s 582 7d8/ t
    3b1 dja/ u agw hfr/ v 1dm 3k9/ w hxi 8zk/ x f57 1ke/ y aht adu/ z alo ddc/ 10 jas arc/ 11 hdd 55r/ 12 3t2 9pn/ 13
    gct 3yl/ 14 hip 5cq/ 15 5ta j09/ 16 its 9vh/ 17 gwn ju8/ 18 9af vo/ 19 ir6 sd/ 1a at8 g0b/ 1b 8ox bqr/ 1c 3lq bzf/
    1d 79l b2v/ 1e 1v3 50o/ 1f j9g j1u/ 1g b57 6sw/ 1h 5ce zv/ 1i 4sh g1y/ 1j aqj 35b/ 1k iu2 a6k/ 1l af5 4px/ 1m 7m5
    6cc/ 1n 17m 4nw/ 1o jw4 dez/ 1p fy7 j81/ 1q iy6 fvz/ 1r 9ki 2uu/ 1s 6ey 11p/ 1t fhj ba0/ 1u d4m 2ug/ 1v fb1 qa/ 1w
    bq3 9d4/ 1x 5zi hlk/ 1y 2r0 299/ 1z 2ne 5zt`,
  "2/3": `
    0 83f cdn e2 9wa 681 6ci 24v 6o eep 75r 85v g5c/ 1 dqz 6ex 4yp 4sw 3y8 4hs 9vw d9f 7o4 adj ao1 e9f/ 2 dut 4nc 6p5
    edg 9ve 4kb b8w 8gq 9b4 frp 3fr 5in/ 3 f9d 4rr 7p0 b7s 6ba dp1 8r1 4ac 3dn dga bxx eas/ 4 3l7 f6x 18o ib cw3 b27
    4qn 2cy ba2 dt2 fyk 43e/ 5 7jm 1yw 9c0 9jl bq6 d16 3qr 2ed 1b8 eg5 1jh c96/ 6 di 4pr alr 8wh 4bb 5qh bqz awx 157
    2zz dg7 9la/ 7 fxj b1j 91y 384 69a 49h 9d9 c5t eed e89 85l 6bk/ 8 2xb bdz bs0 fda 7tg 6zq 7q2 9v6 88j 7gy eum 47i/
    9 f2d 7bh 601 ffj 6gq 73t 2fv fm0 55u cqu jw 5o9/ a 3jg 56d fl6 8ex pf 3bx 8jl ah4 coh a8 2pg gc3/ b auw 341 fef
    9q8 hj f1i axc 6d5 7vz glc 9kb 3c2/ c anc axd/ d 29w 7fz/ e bc5 cd7/ f ftm 8ju/ g vr 6yk/ h af1 33i/ i 170 1ou/ j
    9fc gms/ k 1m7 fcp/ l 38d 652/ m cas 7r4/ n eb 9qe/ o 6k5 6iq/ p dkr cy8/ q 4k9 6jz/ r cne 81j/ s 5pt 5dx/ t 55i
    car/ u fp4 a0r/ v 1xq b98/ w dtq 54v/ x 567 f0b/ y ds 395/ z 5mi 4g6/ 10 849 6vx/ 11 fq3 96p/ 12 35m 4i6/ 13 eq2
    d5c/ 14 fm1 9j4/ 15 exx f2y/ 16 4tl eom/ 17 8il et5/ 18 f8w 930/ 19 f5o 5qc/ 1a cek 2pt/ 1b 937 g92/ 1c a2u 7gy/ 1d
    6w6 40x/ 1e 8jz 2k7/ 1f eks 3d0/ 1g 63a 30a/ 1h 4ln 3d4/ 1i 5o2 91q/ 1j 3zy 4bt/ 1k 1v0 dcf/ 1l 7lh fta/ 1m 55r
    1fs/ 1n fv8 40w/ 0 e2a d9z/ 1 78k 6dm/ 2 5gh 2d5/ 3 e30 ad9/ 4 72h c2i/ 5 89m 7u1/ 6 8xt 706/ 7 44v 79m/ 8 6yo 7cb/
    9 xi cma/ a bki um/ b 78f g1o/ c cbg 4nf/ d bet 4z8/ e 66a ecf/ f bdi avd/ g 71 2cl/ h ze evq/ i beh 1ks/ j aqo
    7n0/ k ck 5ou/ l e1q 7nl/ m 4qb 46e/ n 7rx 7i6/ o 9al 487/ p 3c2 65y/ q c1s 4a6/ r c09 885/ s fzi 5p7/ t 1xy eic/ u
    6xk 208/ v 510 dth/ w 8lo 2q/ x fv3 2uw/ y 5sm 17l/ z ccg 90s/ 10 723 7y7/ 11 cui 5b/ 12 c0p ef1/ 13 d8v g51/ 14
    3a8 2m7/ 15 fi4 dab/ 16 742 3wg/ 17 e7x 6jc/ 18 9bx g0h/ 19 cm1 9u4/ 1a cd3 8k7/ 1b 3w8 dkr/ 1c enn 3pt/ 1d cpv
    2q8/ 1e 13z cgk/ 1f 2tp 2cf/ 1g eo2 dzd/ 1h 6x4 93l/ 1i acz dw3/ 1j 43b 2dn/ 1k er cv0/ 1l 3oj 56q/ 1m 4e7 654/ 1n
    2rp bae`,
  "3/4": `
    0 4xd 63h b9v abx 8n4 2ic 41n 1xk 23m mt 5ou/ 1 8rj 22y 9x ao0 9us 5l8 57k bta no 1jl 8t5/ 2 62e 65l 4vl ai4 9et
    b5d boh ap0 1bg 4xr adg/ 3 17c 93w 5dr a98 2ta 2xw 6ro 5my 4gz b1z 62i/ 4 5vu 8sv b9j 7h5 198 1mp 8c9 75v y6 brd
    3ra/ 5 18q 4eb c90 7ae 9nn 12w 4v3 46b axx aqt 5oe/ 6 34r 6tg 2ml 625 660 bu0 4lu 800 7xi 7gr 3l7/ 7 3fd 323 729
    1ml 9sb 5r7 9a6 9fh hh bqk ba/ 8 4mv 6hn 4gb 2p5 f3 ayi ob 736 4t7 aqc 2qz/ 9 2hs 541 3p7 f6 7jp 1lj 5n4 2mf 5le
    3t0 9rg/ a 6t0 7s8 8k2 5gd 52x a4u 7u6 5jj dk 5r3 74m/ b 1gv 8ci 3b 5z 5ty 8iu 86v 8wp beo 655 c1v/ c 2tj 6qo 3sl
    c8y 3yh 1na caw be8 5im 22s 14t/ d 6f0 2y4 e1 6vv 57p me 651 394 c11 a7w 20u/ e b5r 3qs c51 2ch 8mx 9x8 ajt 6ag 51z
    bno 6ra/ f 2fh 98t/ g aco 5bu/ h a3u aaw/ i 1jt b5o/ j 5k7 3bu/ k 2k0 31l/ l 3eq 4tk/ m 225 as7/ n 5ub 6yn/ o axo
    2af/ p 5lz 5ia/ q 4qf ajq/ r 5s2 b8f/ s 6oh 1wi/ t 6mv 9wi/ u 2oe 2fk/ v aql 3d9/ w 4nc ale/ x 8gt axy/ y 1wg a5r/
    z 42p bm1/ 10 un 1fd/ 11 1l6 tp/ 12 7g6 4pb/ 13 b1j 5wz/ 14 c1t 6aa/ 15 3jg 8nm/ 16 ajg 4tf/ 17 6ma 62q/ 18 925
    22m/ 0 se z4/ 1 9q4 7ot/ 2 6c9 237/ 3 2fo 93l/ 4 9u 162/ 5 5du aui/ 6 642 cen/ 7 bn3 9d6/ 8 3wd 4zq/ 9 9sf bis/ a
    bxe 1cz/ b 69l 1bt/ c 9lb f9/ d 36p 5gz/ e 13m 6hr/ f 7jr 5v8/ g 4uv 8qp/ h 135 9b1/ i 681 70f/ j 292 6ie/ k zx
    aw3/ l 30y aor/ m 2yz 334/ n 4ix 1d4/ o 21r bjh/ p 4al 4vw/ q 3bj 9qv/ r 8zp 9fw/ s cd5 5w0/ t 3lb awg/ u 7e8 a4j/
    v asj 7el/ w bw1 9ce/ x 6r6 bya/ y 5q0 btp/ z 28t bzx/ 10 2b7 6dd/ 11 79a 3p3/ 12 8kn 3qu/ 13 264 6kp/ 14 6jg bct/
    15 618 buo/ 16 wr 64j/ 17 1th 6p2/ 18 5xz 4so/ 0 2ol 5gb/ 1 317 aol/ 2 5x7 9yb/ 3 1cq 6bf/ 4 609 12w/ 5 73x 4jn/ 6
    1xa 5xz/ 7 1zk 63i/ 8 3px c3m/ 9 81m 97j/ a 1ea p4/ b 8qs 75c/ c 8q8 2r6/ d bic 21m/ e 5xb 61u/ f 4p5 a3g/ g 31e
    24f/ h 6kd 3l4/ i 9f0 6vp/ j 4fp 9ln/ k 9qd 3f3/ l 11c 33i/ m 6js aoq/ n 1c2 bhs/ o bj2 5hy/ p bk7 6u7/ q 52q 6lw/
    r 3tf b0/ s 89 9vp/ t api 55w/ u 95d 8mq/ v b3v 8v9/ w cgh 9gb/ x ady 5qc/ y b7i a4f/ z 1yf 8ob/ 10 4zl 9si/ 11 5aw
    77a/ 12 buz atj/ 13 691 7uz/ 14 98b 3qo/ 15 bo5 4pz/ 16 67n b5t/ 17 8lf 3zj/ 18 283 b7d`,
  "4/5": `
    0 45 8ng 4av 4wo 9ov 698 6k9 bc 7qi 9wc/ 1 41h dm 88l 3uu 2zh 2vq 2dw 2ph 5xz 7y9/ 2 6qu 4a9 26c 5gt 9ck 839 fo 60j
    2ak 1nx/ 3 22z 3bk 6fy js 26x 2ia 3nf 7sp ed 5ss/ 4 9b7 11j 994 9en 8oz 3zd ex 4ra 39y 1tn/ 5 59o 5hf 1n3 2vg 4fj
    8io 8as 355 s3 2n2/ 6 8or xs 7cm 14q 8cg q4 2w0 267 8vm 8xh/ 7 3id 8vn v2 ze 92f 40n 626 9vn 34f 504/ 8 6i6 36b 7a8
    bh 3fr 1qu 63v 9ki 6mb 5fw/ 9 2zx 71i 4dd 3h5 1t3 71 3mr 2vy 37q 178/ a 1bc 6w8 587 6nz 6b7 64y 6cq 622 6ur 6q1/ b
    91g 3co 70f 8ow 1r6 6tc 723 97e 4o6 47j/ c 5nf 32a 7yx 1oa 6di 2z2 1lz 9yb 7bt 910/ d 3eq 14r 1x6 4i9 mp 8u5 et 8nl
    98a 41v/ e 16t 3hp 65k 2o1 7cw 5yl 2x8 2au 4v7 4ml/ f 8v0 243 33r 9cb 510 fb 1zg 544 6ae 7lo/ g 4om 1cx 3kj 51i 63t
    2vm 95m 1ed 9hu 6d5/ h 9ll 48h 6r0 61p 5ws 1me 8r1 29k 56g 98p/ i 7u3 38y/ j s2 837/ k 6v8 7wq/ l 7wj 9h2/ m 5ge
    3e5/ n 9gv 2zz/ o 98s 59w/ p 7ca 3d0/ q 5i9 7xl/ r 961 1y6/ s 1ip 8ut/ t 2ck 8fd/ u 1q4 6qc/ v 70w 4w4/ w 5ny 6me/
    x 90b 811/ y 4zn 9uv/ z 2gi 9eu/ 0 7f9 8tx/ 1 5ry 4bv/ 2 3bz 3rj/ 3 1p0 9k/ 4 5t3 54q/ 5 891 1vs/ 6 57n 236/ 7 3yw
    4mm/ 8 8ir 675/ 9 3qm 3f7/ a 37h 74c/ b 9gu 52a/ c 982 5uw/ d 5q4 200/ e 6sq 7fo/ f j5 46u/ g pk 108/ h yt 97i/ i
    7dj 4n4/ j 8o 5ut/ k 3fb 38l/ l 336 7df/ m 9fs 603/ n 15i 6ry/ o 8al 329/ p 3dc 2on/ q 4vg 44e/ r 1w7 2p1/ s 9dp
    5pp/ t 53a 8vb/ u 93x 3fr/ v 7fd 1m2/ w 3nf 1sh/ x 2re 20g/ y 6k8 1fd/ z 33v vz/ 0 4cv 3t3/ 1 397 1fy/ 2 8go 67q/ 3
    5dm 47b/ 4 2hd 4cm/ 5 6x8 il/ 6 4c2 9mg/ 7 14h zk/ 8 6uc 2zv/ 9 6ua y0/ a 6gj 4lw/ b 7e 3ed/ c 2uy 2i4/ d 4nr 4ic/
    e 5k0 2j7/ f 15q 8pe/ g 9i6 1p6/ h 3hn qt/ i 7eb 5er/ j 1yw 1kz/ k 9al 7ya/ l 8ji 3xs/ m 543 5bu/ n 7mp 1mx/ o n1
    7hh/ p 1p5 1ej/ q 55t 9z1/ r 1nf 6r9/ s 99g 4l8/ t 6ps 2gn/ u 6az 8fp/ v 4ux 5ho/ w h4 5ii/ x 3yu 7j5/ y 809 6a2/ z
    5vk 4hf/ 0 5md 7lz/ 1 5zo 8dv/ 2 9iv 6yj/ 3 3em 6ff/ 4 2o8 hu/ 5 5dc 1kn/ 6 lu 2bx/ 7 jq 1ly/ 8 5q7 4bl/ 9 69k 3rp/
    a 9k1 992/ b 7ij 7qq/ c bs 7ua/ d 11f 5v1/ e 14a 34/ f 659 6ji/ g 6wh 5ph/ h 532 6f0/ i 59y 6yb/ j 4ri 79e/ k 73
    35/ l 4s5 4i3/ m 9ye 2ys/ n 3dl 2pd/ o 486 6ow/ p 3fp 1n8/ q 7i4 12c/ r 9cz 8w6/ s 9ib 7c7/ t 6cn 1co/ u dt 6ym/ v
    760 2dk/ w 1wx 5sr/ x 22w 7g/ y 33r 9it/ z 5hg 4a9`,
  "5/6": `
    0 3d6 bk 6vh 37g 2hc 2eg 1z4 28w 4xx 6mp 3u1 56r/ 1 1wv 1dm 6xe 2bn 3cj 76p 4xp 2a5 5mg 48c 4nj 7vt/ 2 7un 6y9 7mp
    2dv 3uh 5lv 35o 6ui 4dj 255 1ot 6q4/ 3 6zg 3p7 310 2lm 7re vc 7po 7ud 780 3bd c2 3yq/ 4 1u3 61m 3qb 1sn 7lf mc 95
    6g1 5j3 2da 16g 5n3/ 5 2nf 62n 9o 2ul 1g4 52x 7z8 5ig 4j2 1lw 34k 258/ 6 30t 2ef 2ok 108 7yz 4kz 40f 18r 1jb jf 6f0
    7oo/ 7 5b7 2hx 1bp 8ao 637 7j8 3nt 300 7q1 380 3k6 17j/ 8 863 1oz 1ax 2ag 46k 1zo 283 50g 33 4nb sg 3fl/ 9 2x6 6mp
    1lm 2k9 3wh 14a 2yo 478 52k 2dy 7ms 160/ a 6lg 1fc 804 3jd 5n5 51k 4x7 1d2 7au 1w8 4bq 7p3/ b 6bw 869 64f 2t0 2zu
    ay 4ls 6lt 1uj 5mh 75f 7p6/ c 60j 22 19d 7d2 5ar 5o8 4y9 5u8 873 k5 1yb 717/ d 5in 1wy 3ac 3uz 7sp 5q3 73n 55v 6se
    1m4 6dj 2wb/ e 2s0 fu 3hr 5k 7hy 583 1jf 6va 47a lc un 514/ f 4v4 5vp/ g 50i 73t/ h 5ml 58i/ i 4la 1bg/ j 6kp 1dt/
    k 4ri 626/ l 7jh x2/ m 7cd 7x8/ n 1ol 77p/ o 1i5 4ag/ p 178 ff/ q 6mw 2yb/ r 3ww td/ s 648 2qe/ t 2hm 2wi/ 0 5fp
    1v8/ 1 7fx 21d/ 2 252 1w4/ 3 443 1kf/ 4 794 5sf/ 5 1fe 1sy/ 6 82g 7ji/ 7 1b0 75o/ 8 7qt 346/ 9 324 9e/ a 21c 3xb/ b
    nu 2oh/ c 4b2 4dv/ d 7cj pg/ e 363 17b/ f 3h6 2oz/ g 6bj 386/ h 7v4 4r1/ i 4dg 2jt/ j 2nt 16s/ k 3oe 22x/ l 351
    55f/ m v1 s8/ n 4c3 2dp/ o 6jn 6hc/ p 6db ay/ q 4w2 3w2/ r 4ri 3y7/ s 5k3 1j9/ t 1dh 3zq/ 0 14o 2qv/ 1 2ls 392/ 2
    5l2 1v/ 3 86b 6tb/ 4 xx 50x/ 5 438 3l8/ 6 13p 7it/ 7 62u 3yj/ 8 3f7 7xo/ 9 4vv 48z/ a 552 3t9/ b 7f2 7we/ c 6hc
    66x/ d 72c 4ce/ e 5gb 6um/ f 6yr 2mv/ g 1ay 2ze/ h 27a 6j9/ i 4se hi/ j a3 47h/ k 36l 5eo/ l 18s 566/ m 6zx 74a/ n
    4g7 34s/ o 2vz 74l/ p 5ey 4as/ q 6v0 3i0/ r np 4og/ s 685 4jp/ t 1kz 285/ 0 88z 2fl/ 1 2s2 34n/ 2 94 1bp/ 3 1pn
    76b/ 4 1hv 63e/ 5 h5 5q/ 6 6lc 126/ 7 88k 2i0/ 8 55c 7bl/ 9 2g2 5r5/ a 62k 4f7/ b 4q1 8a4/ c 3qj 71o/ d g4 7ef/ e
    4u3 762/ f 2bl 1r0/ g 5f 1v7/ h 66o 179/ i 164 73f/ j 67y 6zs/ k 1m7 6x4/ l kx 5ni/ m 4ur 2yh/ n 20m 61w/ o 1rz hy/
    p 1ln gz/ q 3m7 a2/ r 6p8 7o4/ s 3q6 1ld/ t 5fi 11v/ 0 1d5 61p/ 1 2xl 1ax/ 2 7rq 1tj/ 3 2tv 7ni/ 4 1h6 5c8/ 5 39w
    4dh/ 6 7wl 619/ 7 5wg 31k/ 8 2jy 48g/ 9 4wa 7gi/ a 5gw 4q2/ b zv 61f/ c 868 6wh/ d 2s9 5hs/ e 72o 714/ f 4sb 67o/ g
    2ki 28f/ h 3ag 85f/ i 858 50g/ j 6sn 5wd/ k 1jj 3hu/ l 73m 59e/ m 2mj 1c6/ n 1mi 6yn/ o 5b5 2zv/ p 307 1ob/ q 34u
    4yg/ r 2wb 7cw/ s 3m3 1n7/ t 5o3 66z`,
  "8/9": `
    0 4t7 274 2hi/ 1 4h4 2p0 44k/ 2 24l pr 2i/ 3 5dd 3hg 3nn/ 4 wk 2hx 4u0/ 5 1hj 1vd 2ub/ 6 2v6 4v9 1xb/ 7 2da 4w6
    5iq/ 8 1vg h1 2wh/ 9 28q 7c 4kn/ a 1bo 1i6 3ap/ b 3k5 4rn 2oz/ c 3r5 2ja 4mt/ d 11b 4kj 2q1/ e 3jh 343 1n8/ f 17v
    30w 575/ g 19o x3 4mm/ h 156 1u5 3kc/ i 58n 4n2 538/ j 242 4ke 2x6/ 0 3z8 4ra/ 1 15s 3d0/ 2 3m 1gw/ 3 4nf 2gj/ 4
    56m l3/ 5 4tc 27q/ 6 1t3 10f/ 7 sv 47t/ 8 53t 1xt/ 9 184 412/ a 529 ev/ b 3od 1l2/ c 4lq 5bg/ d 1ip 2zh/ e 2r7 1v8/
    f 3ko r9/ g 2hb 37n/ h r1 2el/ i 2xm 4s6/ j 2xe 31o/ 0 2gs 4q6/ 1 fx 1h1/ 2 nm 342/ 3 4c6 18h/ 4 4mt ek/ 5 41v 4gn/
    6 4s 1kg/ 7 1g3 1wr/ 8 dt zv/ 9 1za 2na/ a yp kk/ b 29s 1i4/ c 51c 28j/ d 1qb 2sg/ e o3 2vp/ f 126 3mm/ g 3mi 1rh/
    h 3o8 30t/ i 1fn 34q/ j 4ql 2pz/ 0 1no 3wq/ 1 10a 41/ 2 1sf o7/ 3 2o7 th/ 4 4aa 54n/ 5 4i5 9f/ 6 4hp 3t0/ 7 4wk
    3o4/ 8 316 bm/ 9 5v 2dy/ a rz 3sw/ b 2rk yb/ c 5dy 27p/ d 18s s5/ e qh 3tw/ f 3ij 3ei/ g 3st 3qi/ h 4gi go/ i 50t
    1v5/ j z0 3s7/ 0 2ll 2c7/ 1 2qt 2hk/ 2 2c4 g7/ 3 2ii c8/ 4 4sy 54v/ 5 3rz ue/ 6 155 5a7/ 7 3f5 1ho/ 8 1mj 19t/ 9
    1mv 1ld/ a 337 4xg/ b 56o 2sm/ c 2um 3hl/ d wc 5fu/ e 1il 2sd/ f 3cb 1u/ g 2ai 1dw/ h 3l8 2he/ i 1cy 3op/ j 4fc
    12v/ 0 qy 1zg/ 1 1la 53b/ 2 3jp 3ra/ 3 y4 5c1/ 4 37j st/ 5 290 1tm/ 6 az y2/ 7 5bz 3ic/ 8 3ka 1q9/ 9 36g 3aw/ a 4ht
    d6/ b 1nu 4ae/ c 2xd 47z/ d 4ej 18b/ e 12z 91/ f 53d 3zz/ g 4wx 3ix/ h 3qm ow/ i 5h0 4rs/ j 57w 5hz/ 0 4wm 1i7/ 1
    2el 5dc/ 2 23a 5g6/ 3 vh 2s4/ 4 2um i9/ 5 11n 32/ 6 2kh 574/ 7 1xl 2mn/ 8 1we 3pi/ 9 394 5y/ a 44k 4c3/ b 543 4tf/
    c 21g 3wx/ d 390 3xc/ e 2o7 301/ f 43e da/ g 3c0 4q1/ h 321 v9/ i 4eb x7/ j 50v m0/ 0 31a 256/ 1 2hy 52z/ 2 uv 538/
    3 14h 4sy/ 4 146 2zx/ 5 30j 34b/ 6 59z 27t/ 7 1c5 4bz/ 8 40i 3al/ 9 2c0 3n6/ a 479 4x0/ b aa 1es/ c 3mf 18g/ d iw
    1lm/ e 1e1 55u/ f 225 129/ g 1wf 1ap/ h 4lw 3zn/ i 4f4 3b0/ j 1b4 14j`,
  "9/10": `
    0 4bv 1z7 28k/ 1 410 2fb 3pp/ 2 1wx n6 29/ 3 4u1 34w 3ah/ 4 tb 28y 4cm/ 5 1c6 1om 2k3/ 6 2ku 4dq 1qe/ 7 1op fc 2m1/
    8 20n 6k 446/ 9 16y 1cr 2yu/ a 37e 4ah 2fa/ b 3dq 2a5 460/ c xl 441 2gb/ d 13h 2q0 4of/ e 154 ts 45y/ f 2yr 1dd
    3dd/ g 112 1nl 37n/ h 1ts 3wf 78/ 0 4py 465/ 1 2b6 3de/ 2 2ml 1ad/ 3 3kw 4a6/ 4 11m 30x/ 5 39 1bl/ 6 46p 27m/ 7 4nz
    iz/ 8 4c0 1zq/ 9 1mk wr/ a px 3sp/ b 4ld 1qt/ c 13q 3mj/ d 4k1 dc/ e 3b5 1fa/ f 45a 4sg/ g 1db 2ok/ h 2hc 1oi/ 0
    37p ok/ 1 28g 2w0/ 2 oa 25t/ 3 2n3 4az/ 4 2mk 2qo/ 5 27w 497/ 6 ec 1br/ 7 l9 2sv/ 8 3wj 141/ 9 4cd gm/ a 465 d5/ b
    3n8 40q/ c 4b 1ew/ d 1ax 1px/ e ch wc/ f 1s4 2ds/ g v6 il/ h 1r0 4fy/ 0 4ja 20h/ 1 lq 2lb/ 2 y7 39j/ 3 39d 1l0/ 4
    3b2 2pp/ 5 49n 2gg/ 6 1hr 3io/ 7 wm 3n/ 8 2ej qk/ 9 2ex u8/ a 41i 3fc/ b 4ey 3aw/ c 2qc af/ d 5b 25a/ e p6 3f4/ f
    2hl uv/ g 4uw 1zr/ h 14h p3/ 0 nr 3gb/ 1 35t 32a/ 2 3f5 3d5/ 3 40e f1/ 4 vu 3ey/ 5 2gy 28m/ 6 23o el/ 7 u3 36k/ 8
    1sm 4mr/ 9 4bp 4me/ a 3dk 17v/ b 3ef rc/ c 110 4r7/ d 44v 32f/ e 1gz 1fi/ f 2s1 4fo/ g 4o8 2iq/ h 2ka 35h/ 0 1d4
    2i4/ 1 1np 40/ 2 185 3b7/ 3 3z6 ys/ 4 1fj 4kz/ 5 3pw 236/ 6 14z 2lc/ 7 3ai j9/ 8 37g 1k2/ 9 1mf kw/ a 2v2 2z1/ b
    3yb pv/ c 4qq 2kb/ d 1hv 3uy/ e 3ys 13x/ f z3 85/ g 4l9 3ll/ h 3ic 4x8/ 0 2g3 3ma/ 1 40k 1mq/ 2 4xc 4al/ 3 4ey 1ct/
    4 25x 4u0/ 5 xe 20o/ 6 sa 2i4/ 7 33m 42x/ 8 1qp 2d7/ 9 1wz 2dd/ a x8 441/ b i1 30u/ c 2xb 3j9/ d 3vo 2xn/ e 2en
    2pe/ f 3or bz/ g 300 492/ h 3dv 35g/ 0 4i4 1b0/ 1 3ye ty/ 2 4ex 4r9/ 3 2qc 1xf/ 4 1pt 4wc/ 5 t0 158/ 6 4vn 34a/ 7
    10h 4bn/ 8 107 2p4/ 9 2po 2t3/ a 3zd 1rp/ b 3m2 2yt/ c 2cl hv/ d 26a 20o/ e 2ir i1/ f 4t8 gh/ g hy 29w/ h 391 142/
    0 4gj 18c/ 1 1ur yd/ 2 1pl 162/ 3 4bt jw/ 4 3z7 2z6/ 5 165 10g/ 6 1yy 2fq/ 7 42o 21f/ 8 3um 11l/ 9 4cw wi/ a w0
    3da/ b 2qx 454/ c 2rh 137/ d 4cv 3lh/ e 16u 461/ f 3x2 22n/ g 8s 1cr/ h 2m8 1jb`,
};

export const SHORT_FRAMES: Record<string, string> = {
  "1/4": `
    4uv 7fe 8g 5xr 3qf 3t4 1a4 40 8n7 4an 4wb 9ot/ 88z 3uk 2z7 2vq 2db 2p2 5xj 7yh 4lo 685 6eg 8k2/ 8ba 2sd 40o 8mh 5x8
    2ql 6qy 52v 5l3 9gp 22a 3b8/ 95p 2v0 4m5 6q6 3sc 87u 591 2km 20z 82l 75x 8kw/ 61w 2dj 8b9/ 2m1 8di 4fn/ 11s 99m
    9ey/ 4rx 39t 1t3/ 7lc 9ti 3u9`,
  "1/3": `
    bk 6vh 37g 2hc 2eg 1z4 28w 4xx 6mp 3u1 56r 5c0/ 6xe 2bn 3cj 76o 4xo 2a5 5mg 48d 4nj 7vu 1pu 2rb/ 2lz 7rf uy 7q0 7tv
    78o 3b6 c2 3yr 2q8 1il 1rn/ 25p 2ul 5vj 5gl kn 1hx 6q4 4sn 2yo 3ys 3ja 46k/ 4pq 6lj 163 5po 3rj 3te 45j 1ev 2nl 7dt
    82w 3bm/ 15t 4du 602/ 5j8 59q 53z/ 5m9 31h 2pd/ 7xa 6ot pe/ 2sm 5u3 78s/ 7nu 3wi 3ii/ 3qk 7ex 237/ 5b7 2hx 1bm/ 3og
    2zq 7q9/ 7tb 2km 6dn`,
  "2/5": `
    4cy 373 6r2 g7 56o 687 hn 1d3 11c 5ca ki 54y/ 4e8 1at 2h3 bj 5ez 3vj 4bs 20d nt 5c3 1d6 66o/ 32w lf 1ou 5lm 6x6 60g
    1e2 1fu 4qh 6tl om 1hn/ 364 2x1 5uh 596 76y 6ci 45w 4iz 3f0 6t7 5zq 1qm/ 39z oo 3db 6t1 7gc 90 4iw 3om 6b 635 4xx
    6wz/ 7h9 dw 1y0 1pv 1eb 776 1hk 3ys 33y 3q0 me 2f2/ 19w 6az 13v/ 2li 51r 2w1/ 75y 6kd 3l1/ 5ph 4gu 6x8/ 539 3eu
    1dz/ 75o 349 2yv/ 6p7 5oy 3te/ 44k 1jd 736/ 56s 6yf 4cu/ 3h2 3fb 6je/ 3xv 5ny 7aa/ 12j 6vi 21w`,
  "1/2": `
    k js 1ua 4wi 34t ti 3w5 3za/ l 1yn 4fo 3py 1t8 2dt 4vs 4j8/ m pq 4ed 7h 2ul 1vq 2gm 2pf/ n 25u 3hk 2rd 43w ub 3ln
    3fl/ o 3ys 1jn z3 3nq 50h wx 4sa/ 0 34e 5cm/ 1 27b 1u/ 2 55y 5w/ 3 2nj w6/ 4 2yy 3eu/ 5 4kk 82/ 6 14r 34h/ 7 618
    1qa/ 8 3jy 2dk/ 9 3kp 62t/ a 2zw 5as/ b 6w7 3us/ c 2c4 l8/ d 4mc td/ e 5pv 2nu`,
  "3/5": `
    24t 4ep 4yi 2rw 126 3pn 1om f4 2ma 26w 3bq lf/ 3tj 5v 1pc k3 ym 29c b2 4ff 7d 4bl 4mh 20n/ 5u 3ne 4gh 2e0 3ay 4ta
    3t7 v3 4zj 436 4vk 33k/ 37r 1lb 3o5 2fp 4dc 31w 4nx fn 3b0 1vt 2ms 4vy/ 38p 1vg 3ga 1n 1bt kg 2b9 bw 2xr 161 3ng
    4s3/ 226 2dl 3yr 2vs 1jj 4jl 3d6 2xq 3hy 469 4xc 4hd/ 498 192 28q 2j9 yx 4h1 2y0 mp ob 1s7 2qf xh/ 39w 1oo 46f 1bd
    4cq 3rq 1st 7z 1fc v5 2rv 4na/ 1ni 26m 351 4d2 zz 29z 30v 11o ok 1dm b0 3nm/ 0 1o1 21p/ 1 12c 14l/ 2 1xi 2uz/ 3 32b
    td/ 4 4m9 4oe/ 5 1c5 4ng/ 6 2x6 1hs/ 7 3b8 qk/ 8 4e4 2mx/ 9 7e 3ri/ a 3sh 2i7/ b 3ob 31d/ c 2rq 28n/ d 1za 393/ e
    40o 3mr/ f 31g 2m4/ g 3xx 3ik/ h 3sc 381`,
  "2/3": `
    0 1lw 18t 170 zq 14k 2gs 3bd 1wx 2ll 2nv 3kc 20u/ 1 3e 164 2ns 280 133 1fb 2xj 2q1 ad qz 3d2 2ec/ 2 77 2mf pt 21m
    o0 330 2yh 2z 42v 4k 2et 1ta/ 3 9i 2q1/ 4 38m 1nn/ 5 1g8 3qc/ 6 2zc 3se/ 7 6r 16u/ 8 2bn 13w/ 9 1o7 1xs/ a 3jy rv/
    b 26r jl/ c 2n6 1tp/ d 2yw 1wq/ e 11s 1cf/ 0 4j 1yg/ 1 1zr ws/ 2 16u e5/ 3 3eq rx/ 4 40s 3y5/ 5 1nv 296/ 6 9n 22w/
    7 6a 3bc/ 8 17c dj/ 9 312 19k/ a 45 29c/ b 1to fn/ c hn j4/ d 6f 1as/ e vd 306`,
  "3/4": `
    3 2gu da 38v 155 s1 20o 1hg 2nh fe iz 1e1/ 4 22h 1nb/ 5 2eb 33v/ 6 219 2lp/ 7 2ye 2nt/ 8 36p 1l8/ 9 388 246/ a 31m
    tq/ b 1q7 rc/ 0 14i 2c7/ 1 2bf 10w/ 2 vl 1bo/ 3 3o 2vh/ 4 1eh hq/ 5 1da 2nr/ 6 2sw yx/ 7 f2 2um/ 8 s7 1i1/ 9 1i4
    bg/ a rn 1q6/ b 371 1gz/ 0 1ww 2dj/ 1 2bx u8/ 2 jt 12b/ 3 rp 30f/ 4 1sj 2ld/ 5 uu re/ 6 1yc 3y/ 7 1ay 1ut/ 8 102
    1g9/ 9 h3 4u/ a 19s 2eg/ b 13b 260`,
  "4/5": `
    5 ow 17h/ 6 1x9 54/ 7 5w 2h6/ 8 k7 117/ 9 2n8 h0/ 0 21z 1i3/ 1 6e 22v/ 2 1k9 25m/ 3 2cf 7v/ 4 ny 289/ 5 ag 1mm/ 6
    1ki 1ri/ 7 qf 1lg/ 8 2ec 2qe/ 9 8j 13h/ 0 1r4 x9/ 1 1e0 2j4/ 2 97 1s4/ 3 cx 1yw/ 4 su 1wv/ 5 12f 9j/ 6 2m 6k/ 7 20r
    3d/ 8 15l 252/ 9 1ms 1fj/ 0 k2 180/ 1 24v 1g9/ 2 231 18q/ 3 2j7 1c4/ 4 4o uj/ 5 2de 6r/ 6 2o4 q9/ 7 1kx 1ci/ 8 fq
    13n/ 9 2qh wg`,
  "5/6": `
    3 1ux dv 155 p8 fj jw za 99 1xo 1qw 1ba 25x/ 4 1vz 1hi/ 5 bi y0/ 6 1mq ne/ 7 5w fx/ 0 1u7 1mo/ 1 1ri 1t8/ 2 f5 mr/
    3 z4 3z/ 4 1b9 1qq/ 5 qs 4m/ 6 36 1v1/ 7 1qb 29/ 0 yl 17x/ 1 lj 4p/ 2 1b4 uo/ 3 1h6 26n/ 4 es 14a/ 5 2j r2/ 6 dt
    1pw/ 7 1sm 17v/ 0 1wy 74/ 1 v1 z1/ 2 yx 1a2/ 3 152 y1/ 4 1xr r8/ 5 1sg 22b/ 6 c3 zi/ 7 6c dz/ 0 1gd 1tt/ 1 1l df/ 2
    na t6/ 3 y7 1ja/ 4 1ca 1w/ 5 1ug qf/ 6 4j hx/ 7 21g 1bc`,
  "8/9": `
    0 17a js md/ 1 14a o9 115/ 2 1cd vd ww/ 3 86 me 17i/ 4 de gt pn/ 0 pq 17u/ 1 ll 126/ 2 gw 47/ 3 x7 5u/ 4 158 j8/ 0
    bv dk/ 1 n0 v8/ 2 oa 11y/ 3 15o n7/ 4 15k dy/ 0 ry 1b9/ 1 w3 2p/ 2 i9 12z/ 3 14d hc/ 4 bx 15j/ 0 mh ap/ 1 a7 47/ 2
    10r 5m/ 3 qo 8u/ 4 14b sv/ 0 ui 1bu/ 1 s7 13o/ 2 z1 17g/ 3 f4 x2/ 4 14w ym/ 0 e4 hi/ 1 bp 1bc/ 2 7w oy/ 3 aw g1/ 4
    w3 fg/ 0 hj rs/ 1 kc 120/ 2 10w 95/ 3 163 e2/ 4 uo wk`,
};
