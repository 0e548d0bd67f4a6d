// The tables of CCSDS 131.0-B, section 7, and of CCSDS 231.0-B, section 4.

/** The telecommand codes by their length, and C2. Each row of H is pairs of a column and a shift. */
export const CIRCULANTS: Record<string, string> = {
  "128": `
    0 0 0 7 1 2 2 e 3 6 5 0 6 d 7 0/ 0 6 1 0 1 f 2 0 3 1 4 0 6 0 7 7/ 0 4 1 1 2 0 2 f 3 e 4 b 5 0 7 3/ 0 0 1 1 2 9 3 0
    3 d 4 e 5 1 6 0`,
  "256": `
    0 0 0 v 1 f 2 p 3 0 5 k 6 c 7 0/ 0 s 1 0 1 u 2 t 3 o 4 0 6 1 7 k/ 0 8 1 0 2 0 2 s 3 1 4 t 5 0 7 l/ 0 i 1 u 2 0 3 0
    3 u 4 p 5 q 6 0`,
  "512": `
    0 0 0 1r 1 u 2 1e 3 p 5 17 6 1q 7 0/ 0 1k 1 0 1 1p 2 1e 3 n 4 0 6 11 7 q/ 0 g 1 0 2 0 2 1j 3 r 4 1k 5 0 7 17/ 0 z 1
    1k 2 1q 3 0 3 b 4 1m 5 3 6 0`,
  C2: `
    0 0 0 4w 1 c 1 6n 2 0 2 9s 3 o 3 bz 4 0 4 aw 5 47 5 bd 6 0 6 9r 7 9 7 9z 8 0 8 8j 9 1h 9 95 a 0 a 5r b i b 7t c 0 c
    b3 d 5m d cp e 0 e 6v f 10 f 79/ 0 2r 0 d3 1 3m 1 d5 2 5i 2 c3 3 78 3 da 4 5z 4 bo 5 7u 5 dd 6 1c 6 b0 7 5d 7 cd 8
    7l 8 by 9 8e 9 cj a 2o a aj b 5b b aq c 6s c cz d a4 d d2 e 1f e am f 5c f bi`,
};

/** C2's generator. For each of the 14 blocks of a message, the 1022 parity bits of its first bit, in 256 digits of hex. */
export const C2_GENERATOR = `
  ab7ead98aa507bfddfd51919fe09c3d7b20cee21311c4a091acea4a84d273c40d1a5b8df9a5f0457d6d7b2d914ede926555d378a75a41455
  390d768c3c86eb39a156b821a62942a8c145da1e4f708e1512bcffa61ce44086abd8e0e9940d0270f3a5c6a02cfb3848d8fba02680764481
  3c604448faae19f4f903a319496174a0c56439e15dc0c93f4cf6fa1d4caa3839a32994eea03c1f9f190b0cf739ecf383179ef273c21f0aa0
  cc309149c153d3db6fb573db5743182d191c51559bbd563d92dc7d21ab55c4959831144891ec8a7c005ee99271b044523ec02dc2020a1bc6
  a5e41d234a5a964fe93f4b1b5eabddd43c31c6cc6bb96d0031fd75ceabc01c40d0351ca28417b0529d9c27c923ac30107ff775061b6bf5e6
  604130efb003f256bc0e22f8afcebede1b0e767ca41e43d5faf182c258c45022346d3aaf21eb2534137c775dfc708307ed5c35f75e84867a
  bb3a92ca1dca09946c3ff9c4f7cce298c98ef038c92a1f8b706b59327c42aa9617b5a41651bb859e9cf3c12b4abe48606b2a3fdcde419204
  52d9291000668bcd8aa4d8aa324608a98aad71409f81b8c85ad05b2968b296a32e06fbe2b6b02f64de2da146605812706825045eda56469d
  da073dfc9e0e038a3c498ac8bd02fcd016fee48c46a28d342130219191ddd0c76ff774ba0a8b99d0aeb594ced46caf7b80ddfa7db98f7282
  c3c77e5f9cf573603102af5c83060e8975c15b4c52bc116f3488103c223ed377cf063a0f7dd7eec465c0cbeea5a9e431a736d8b7e415cb71
  fe2e54fe3ed01cd7eb558788686e6d8576029801f05d6d703762291091038b0a71a84daef383656962a0ed232839d1d3a51db24b8cf4592f
  fe50e9873840c77fd106c2c5d4826d260e53d1e51910e4b8c19a3e3850542c24cafd18f828406659448b80eadef0e89900f2cd87c264c871
  0f17a59990671082b4c24e0b5632566a25dde1b2a491ef6e7cb61e8257eedb690d2da5ee6327cf92140b236f62474280e1a65851b7afbc47
  52e0cc0cf817b70a3e023c97a3cc504d7999d6dd822d9bdffcce48c2090a4c00977712ed9735edb8ecd0aa24b9fb9009b5f1b7c6cc1d0d0c
  840461da9c093be23b05c6af8a9fc4add403ead03b2aa898f43c656f86151cd9eba10d3cea9ffbcd5df4daf7d1e3629088a5d74c96921ff9
  5829b4518c455e367154074a2f0287ed2326f685cfa1a44ce8eaa541b10aba7d19ba15847f17e3dd390e58e359b4bc031a0a61ea5b6221f0
  296bf31d1aabf91d369dc8a78d2c7c0a428f50af583c10cebb334611ce4d3f58ac01af62abbd1963758f0de8b68d6a460e6d25bce8bfbe20
  e49bb471fa1276386dc6bfee045ef3e2d7400aa67fba92540f00d66c15a58ff949c4503989bdbe3f3a7ca6cdc11fe72a27af39d81017189d
  fcca41977c86acedde6acfa322555000001169d133cbefcd257b9cd39c7f5b32e3079f5d64f0ba187b395ca2062da97acb4540d974fe9c98
  950107359502024686c91dd51b77448c94d1c22b567e80696dff9a022843a90bfbc3b66d06483e0808c217041beef07d5ad59e85095c086f
  17f69832e816c23eb5b70ec1040a562131f33783958d1f592779b773bac32578bd365667df05a1cc954444dad415b9a2f3ab265dc39e8036
  66c893a1feeeaea994acca0e2dcc3487f2c7ab30cb8fe02fea7060a2860cc93045954e582a5edd64b360503228df78340984967d8ea8a908
  2a3e07fb2d9876e9718b7db205ed29874af07c1a29437f43aa3f86f4e1d80418b889da9261e8669c2d183153c85786100de3fe492325e5d5
  e0c6911c4cfddd329ceec132b89f4dff41c848304b4feb6cb8e9f62d589912378011a675a9ff2ea47dcb7a2824d22dc0a05fe5f1c940ff85
  94a1e10340090c9e3d0738455b461a3c9380be474e8621ab3a41b39d0598ad02d3bf7ee43ddb06b762136482bea2cd09fbae129d67e80b80
  18d5d0fd42e50bc08213b45449c8363e6eac8a453303a96fd1186d425b56c9d238ec9988799d8311d918b0ab91fe9117722006c057de87b7
  d894c4209120d459b8bb7a8206863b7086178ef1c1dae946ab5ac66723182f35c3a0916e1d249c4db9b637549f7c1a4f70428723946d6fa4
  ffdd4e3e84e2ccd5ce3d0c54d86afe31cefd0164eb88af9045108aeeb44c4a0b68e511c0cb647694daf15f7bb646ad67258d25dead46b569
  544eecfbce5e0b18c9088af92b5199ba1de44b574ad6ecaf6fe1d28fb82ff2e498c31bde61e39433d6af4d4e9bb602fab31c5a45e7a95d0d
  7911046f1f55984db7ea60c067cd10f7a393182502f138c773ab54535d56be5698896175a55c9a48e4e7d0685231c12f6383ebfde6542a15
  debc22308f056b7ab43b00e3d28af16158e45af7e93d18f1a7225286e3ff74f711f57f198074c572819cc1acd3bf6f6c21fa848109e4cc1c
  116ca0f5cc17a4f63dd1c940d39df4974ffc10eb717e2d6c61b6dc2a5a2a05a0d7bed5d654bab9fa939db7c357c25d643868aa5e00955cf8`;

/** AR4JA's H at rate 4/5. Each row is pairs of a column and a permutation, where 0 is the identity. A lower rate drops the first columns. */
export const AR4JA = `
  8 0 a 0 a 1/ 0 l 0 m 0 n 1 0 2 f 2 g 2 h 3 0 4 9 4 a 4 b 5 0 6 0 7 0 9 0 a 2 a 3 a 4/ 0 0 1 o 1 p 1 q 2 0 3 i 3 j 3
  k 4 0 5 c 5 d 5 e 6 0 7 5 7 6 9 7 9 8 a 0`;

/** θ of permutations 1 to 26. */
export const THETA = "30122301012023012012012123";

/** A row for each permutation: φ(j, M) for j from 0 to 3, each for M from 128 to 8192. */
export const PHI = `
  1 1n g 4g 30 6a vw 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0/ m i 2v 6p 3i h6 1kg r w 1h 52 af lb 1em c 1a 8 z 63
  72 8u d 18 z 4i 8o 7x x1/ 0 1g 2x 55 6m b8 6x u l 22 6x c4 6b 5n u 19 3b 4n g ly dq j 1f 2p 7 dz fe cq/ q n 0 6z dd
  w 1e7 s 10 19 1t 9q 6v oi i r 2h 5y 7b hu 14r e c 34 v as mh cs/ 0 b 1e 5t 2o pc dh 7 u 1b 1y 78 7w 1j9 a 1c v 2c
  bj 6w l1 f f 1s 4k 1c 55 sv/ a 7 t 2v s qe t0 1 t 0 3x 2c aa ql g 11 3e 5q b7 oz u5 k c 2l b 7 1d rs/ 5 m 37 2i 1n
  eu jx 8 18 1n 6l 8u de 1bd d 15 1 3e 54 94 19a h 4 2r 6l 55 2t z5/ i p u 54 69 1r o9 k t 2u 25 am 7l u3 9 d 1x 1v
  7r ee 1s 4 7 2m 3h 94 2a xz/ 3 r 2k 6w 8z qz a4 q 13 p 1j 4p om ts 7 9 2k 43 5i d9 j5 4 2 2v 3p 72 oy oa/ m u 26 c
  s 8g 1hi o e 3 c 5x hm 9u f 1d 1b 1i 8j b8 104 b u 2j 2r 5m hf zw/ 3 17 1y 33 aq bd yh 4 m 2g 6b 1v l6 1hy g 10 b n
  c0 je 44 h 1h 3 2x 7x 4a 15f/ 8 e 1u 1u 8h jo 1d5 c f 1t 16 8p 54 ce i a v 2l 6o 4g ll k n 6 h b 1t hj/ p 1a 13 4t
  y jz es n 1c 1q 1g 6q jc 14g 4 b j k cm dt 13r 8 t 13 2p 4o 29 cw/ p 1q 2c 16 e6 4w lc f 1j 1w 6r 58 bh 1hw n i 1u
  5h 86 2s ib m 11 35 2j 3j mv ct/ 2 18 27 4d 43 kn vm f 13 2j 4z 1 nq 1a4 5 1i 1d 1a db ee 9s j 16 2k 5v 8 1e ng/ r
  c 1y 4u 5j l3 qt m b 1y 6y 8i f4 1a5 3 14 29 4i 81 2k wp f 1c 3b 3k c5 bh aw/ 7 12 t 2w 9n iq 3x v 1 37 6v b1 o0 gb
  t r 2o 2t ad cw n8 5 4 22 2a d7 cu pm/ 7 1b w 40 av qm 16f 3 1e v 4k 28 2a jo b z 12 24 2w gg 17o l a 21 37 2d 4v
  74/ f 1 19 17 4l rc e1 t 14 3d h x s1 14q 4 p 2b 26 3x 5i 9o h i 38 6w bn jv 1j6/ a 1g 35 51 bi b 10g l 1q 19 v 7
  c5 c1 8 1a 16 71 7i ns sw 9 1k v 1q cr ex j/ 4 1p 2e 6y 2p bh 1f4 2 r 1k 45 cf 10 11d 2 o 1m 3g c7 6j ln k 9 3j q
  d0 k2 7e/ j a 1 5m 4e pp jp 5 12 1i 2x 9c fm o3 b x o 3z 99 3q d8 i b 2q 3w 5t 11 d3/ 7 1j 16 1w 2e j3 13n b 14 30
  53 bs mo 173 b i p 1r b3 f2 5b v n n 3d 8n dk we/ 9 7 3a 4x 4o kw rh q f e 49 3q ck 1kp 3 11 2k 15 e f5 12p d 8 12
  c 5v 4z 104/ q c x 4q e2 o3 1hh 9 b u 4x 48 82 12f f z 12 5y 7p ll 1co 2 7 i 15 e6 by sp/ h 2 3i 2h dl 8z 7i h i 38
  j do lm 1dq d l 3c 1y bg df 197 i o 1q 6x 8w 7c 18m`;
