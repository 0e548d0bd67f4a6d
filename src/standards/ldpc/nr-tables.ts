// 3GPP TS 38.212, tables 5.3.2-2 and 5.3.2-3. In each row, a column is followed by its shifts for the eight sets of lifting sizes.

export const GRAPH_1 = `
  0 6y 8j 21 67 5v 86 0 3r 1 1x j f g 5i 3a 0 6b 2 6a 1e 2v 2m 58 4n 0 3i 3 4f a9 1d 2j 56 96 0 3q 5 2s 51 6o 22 63
  5r 0 2c 6 a 60 13 a 4 4l 0 2b 9 1n 8t f 0 t 6r 0 1h a 6d 80 4i 5p 40 6y 0 69 b 32 31 5z 60 38 1 0 5p c 5b h 4k l 60
  9f 0 3k d 9 9x 3p 5z 37 5l 0 23 f 5f 5z 8a e 6h 1h 0 3r g n 2y 32 1y 40 9n 0 61 i 5a 6q 35 3x 2n 8g 0 64 j z 50 g
  5i 60 4n 0 2i k 6n 96 59 2w 21 1b 0 2x l v 9m w 29 79 58 0 3t m 1 1 1 1 1 1 0 1 n 0 0 0 0 0 0 0 0/ 0 2 24 8f 3x 4z
  25 m 2o 2 6n 24 86 19 4i 69 b 6k 3 39 21 r 47 67 2o 3g 3s 4 3g 80 79 1a 74 9e 0 65 5 1z 40 4h 3b 4g 7g a 3k 7 66 97
  3p 4d 24 34 0 2k 8 2w 97 4 3p 5m 8e 0 4s 9 4t 4y 28 2f 39 1e 2 1k b 64 87 3l 5q 31 4n g b c 2u 9i 8c 2l f 71 1o 59
  e 31 61 24 27 20 9a 0 2n f 3o 2r 7e 9 48 6q 6 2d g 3y 9u 20 3a 4e 75 u 49 h 4b 36 2b 5e 43 3p 0 2f j 73 97 78 v 4c
  9 4o 4j l s 34 8d 57 3b 8e v 60 m 0 0 0 0 0 0 2x 0 n 0 0 0 0 0 0 0 0 o 0 0 0 0 0 0 0 0/ 0 2y 5p 1w 5r 76 6a 3o 59 1
  33 6y 7 5n 4n z 11 4 2 55 94 28 v 64 5x l 69 4 1r 98 7s 4w 3p 8e 50 47 5 39 74 12 50 6r 33 4 6k 6 2l 4h 6b 56 5m 7d
  45 39 7 6d 7f 5m 2n 62 3k 1c 4z 8 4x 4g 5k 49 1r 6l 12 2k 9 2n 1r 1z 4x 0 86 3e o a 13 3l 2y 1y 3 3j 5f 1w d 3y 5k
  87 25 22 32 4b 6 e 69 2g 7v 5y 6d 7y s 2t f 69 1h 8d 25 0 3h 2d x h 6t 3n 54 5i 60 3n 1b 2o i 5p 6o 6u 39 7h 4j 4z
  3h j 6z 5p 6e 67 5k 5u 16 1v k 39 d 7o 2i 6i 7 1u 6e o 0 0 0 0 0 0 0 0 p 0 0 0 0 0 0 0 0/ 0 3d 7o 64 5l 57 2p 4 3k
  1 2h 2f 5s i 41 2m 6 n 3 2c 0 u 4l 4m 1d x 4i 4 k 7n 5h 5 30 7r 35 64 6 46 5j 1p 19 2a 3v 1d 17 7 3n 49 4v 3y 3o 4m
  l 56 8 6r 1k 27 g 5h 2j 6 2o a 3s 3o 7t y 15 2y 47 1 b 2e 8h 8f 4b 4i 6u 2b 60 c 6u 6f 71 5x 1l 9l 4a m d 63 9h 4k
  43 10 7h 2f o e 5v 5w 1h 1x 37 55 5 4n g 6o 8g 18 2o 6q 6x 2k 5k h 24 8c s 22 4l 5z 4t w i 6s 7j 25 2r 0 3z 3c 6j k
  40 13 8v u 35 3d 2 4s l c 9x 1w 4e 30 3d 3y 63 m 1 1 1 1 1 1 0 1 p 0 0 0 0 0 0 0 0/ 0 4d 98 6h 4q 6u 16 o 1s 1 2u
  51 5p a 6j 74 5o 5v q 0 0 0 0 0 0 0 0/ 0 5p 5f 2b 4k 79 63 55 2 1 6k e 84 1n 51 3m 2s 4r 3 5e 37 1e 2e 20 6z o 1b c
  6f 4m 8u 28 7v 8y 1t 3z g s 6p 5l 52 72 87 5r 5u l 3f 1f 7f 3m 27 76 4h 50 m 37 4d 7r 49 40 7v 20 50 r 0 0 0 0 0 0
  0 0/ 0 53 7q 81 4e 28 86 6 5j 6 m 75 l 3b 40 21 r m a s 1 85 35 4p 96 4j n b 1v 9r d l 2i 2r 1e 2s d 6s 2k 6g 1r 1n
  4s 1c 2k h b 71 8e 1f 4x 46 o 5r i 4d i 3u 3s 47 7w 12 1g k 5v 69 6j 38 30 8h 2j d s 0 0 0 0 0 0 0 0/ 0 64 9 c h 4p
  3 41 25 1 18 1q 2g 24 59 2v 2g 42 4 4f 8s 5r 2w 4a 68 34 5t 7 v 99 1e 2s 54 89 49 w 8 4n 82 p 46 2w 5z 4f 4m e 2w
  36 24 4e 4k 13 24 i t 0 0 0 0 0 0 0 0/ 0 34 8j 87 x 1i 9o 4s 51 1 4 4z 3p 2n 0 23 2 2x 3 7 4l 3m 4 70 m 3n 3x c 5v
  i 6f 61 15 8o 3x 67 g 2u 13 88 5o 2q 68 2o 4x j 4k 68 32 13 1a h 2r 41 l 31 a8 7h 1m f 1n 2t 5j m 6p 1v 6t 18 6e 8q
  z 49 o 2i 4q 4a 5l 1i 6s 38 12 u 0 0 0 0 0 0 0 0/ 0 2v a6 59 9 4i 4c 6 4p 1 52 6g 6s 11 4f 2g a c a 31 8x 10 5x 2l
  85 41 5q b l 3p 7y 2x 3q 33 1h 65 d 3y 1l 47 2h 19 2k 5l h h e 8f 7f 55 3o 48 4 5w i 1p 1r 3r 31 24 n 4k 2k k 60 2a
  5t 62 5t 9d 4t 5p v 0 0 0 0 0 0 0 0/ 1 2q 2t e 2a 4y 4v 3i 38 2 45 9f 28 4l 1 71 25 47 4 4n 7m 5v 4u s r 4c 1y 7 4g
  33 23 j 7f 6f g 6e 8 1d an 4h 5e 6i 1d c 37 e 1m 9u 8n 2v 5l 7f 1y 2c w 0 0 0 0 0 0 0 0/ 0 25 1c g 1g 1j p 54 19 1
  15 2u 43 b n 8y 5e 37 c 2b 8 82 2 7m 5k 3f 3q g 52 1b 81 z 51 9r g 1 l 26 58 4x w 7l 4m 2w 48 m 70 9a 17 2c 13 9e
  31 4l n m 37 7s 5l q 5c 3g 2z x 0 0 0 0 0 0 0 0/ 0 4g 25 6d 3y 69 3f 6 56 1 16 56 6j 4v 4i 61 k 5z a l 4u 4p 3s 6s
  3y 5n 3g b w 6g 1c 3 47 32 49 50 d 6i 1e 2x s 6m 4w 2w 2q i 7 22 1g 52 6r 24 5r 28 y 0 0 0 0 0 0 0 0/ 0 4x 8p 13 29
  6f 8n 1g 64 3 6w 4x 8e 1k 0 6z 43 55 7 47 7e 8f 20 60 7d 1 4a k 55 37 4g 61 1b 2m g 4y n 1q aa 11 26 10 29 1a 46 z
  0 0 0 0 0 0 0 0/ 0 5q 3y 26 e 0 m 1 3g c 1j 6w 8b 4v 56 8y 5m 40 f 5q 3t 1i 5v 71 7p 3a 52 g 3j 2h 1p 5b g 4c 3m 2n
  h g 9n 4z 1f 0 1u 1 20 l 6d c 76 17 27 26 2 24 10 0 0 0 0 0 0 0 0/ 0 14 6p 6d 2i 4q 4w 4t 13 1 2o 2 82 3c 0 9o 6 3u
  a 1t 5u 1o 3n 53 f 29 64 d 1r 8u 3m 5t 30 29 52 4t i 23 1j 54 5t 1w 4w 1h 3y p 4z 7h 1f 29 1s 35 1a 1d 11 0 0 0 0 0
  0 0 0/ 1 1s d 1x 4a 7i 5a 2g 26 3 1d 9e 3w 4k d 85 5i 48 b 1d 1l 19 17 2r 98 4g 2c k 1f 81 37 59 1i 97 3e 5 m 4a 1l
  8c 2t 0 36 52 5p 12 0 0 0 0 0 0 0 0/ 0 7 78 75 1k 49 32 2j 53 e 4k 8f 43 32 3t 6c 54 34 g 1n 29 3k 5k 0 6v u 2y h 1
  9y 1f 1r 0 38 3 63 l 40 af 6c 4 4i 5a 4b 3l 13 0 0 0 0 0 0 0 0/ 1 16 3m 78 5j 4h 1b 1 53 c 6h 4j 86 32 47 7y 15 5z
  d 8 7s 83 5k 0 6u 4n 50 i 4b 3o 3x 3z 6p 51 1w 3z j 43 4 87 56 40 21 44 e 14 0 0 0 0 0 0 0 0/ 0 1o 41 1s 8 0 2f c
  4z 1 21 5x 51 6 0 32 6 30 7 20 9k 2t 2v 3a 43 4m 4f 8 3j 6q 7i 5i 40 76 54 3u a 68 5h 15 8 0 5o 5b 5g 15 0 0 0 0 0
  0 0 0/ 0 47 57 8d 2x 7d 2h 6 25 3 56 5q 4i 5u 29 1t c 57 9 61 7c 14 3d 2i 4b f 5n b 1b 9h 3m 5y 40 6s 5 4n m 4g 1n
  a 53 6c u u 3m 16 0 0 0 0 0 0 0 0/ 1 6x 5p 27 5c 1s 4i 6 5h 5 3d 2u 4v 3n 1a 7c 2e 3e g 31 94 3o 64 7e 9m 2o 5z k
  3n 5x 7v 1e 9 3z 16 1t l 4r 2p 2v 2y i 31 5j 60 17 0 0 0 0 0 0 0 0/ 0 1s u 4x 1h 20 7s 18 p c 3y b k 0 59 4d 1m 1b
  d 58 6h 1j 3 20 6k 3m 3i h 4e m 8s 44 75 35 3n 4y 18 0 0 0 0 0 0 0 0/ 1 4c o 6x 2g 50 i 19 55 2 43 2h 1e 5n 0 6 i
  3j a 4q 1p 3p 4o 0 51 3o 39 i 48 r 2x 3e 4l 8g 2s 5j 19 0 0 0 0 0 0 0 0/ 0 34 8a 81 1d 6k 12 9 w 3 2e 4e 7s 4d 5j
  4q 3h 4y 4 6k 6j 32 1s 0 6x 5b 2 b 38 9f 57 5d 7e 80 s 4c m 66 6i 7t 3g 0 5e 6 1m 1a 0 0 0 0 0 0 0 0/ 1 n 20 4s 1
  5p 7r 4 r 6 3s h 87 4m 0 73 22 3x 7 38 an 2o 1t 0 33 g b e 52 8o 1a 29 53 1i s 51 1b 0 0 0 0 0 0 0 0/ 0 5f 1z 7i 2z
  0 91 l 4j 2 6r 29 32 4w 0 92 3y 3n 4 5z 24 8u 5w 0 6a 5c 4p f 1p 3s 1v 3j 7p 2r 5h 2q 1c 0 0 0 0 0 0 0 0/ 1 p 5e 5u
  5s 19 2j 2q 4l 6 2w 5e t 3x 10 92 3w 6g 8 5e 2t 8g 4u 20 7g m 9 1d 0 0 0 0 0 0 0 0/ 0 3k 66 b 42 7n 2u 4 w 4 4l j
  85 49 0 1 1 17 j 51 6s 1e 61 4b 14 14 5k l 1r 7m 6i 36 1q 4n 2l 5p 1e 0 0 0 0 0 0 0 0/ 1 2e 70 r 46 0 7l 2k 6g e 6k
  5 8k b 50 2w 3s w i 2c 43 39 1h 0 6r 2y 3a p 6 26 t 1w 16 2z 6 2v 1f 0 0 0 0 0 0 0 0/ 0 60 4f 2j y 0 4r 2 4q a 21
  6d n 3m 2i g 2g 5j d 3c 78 2x 5u 70 2n 34 q o 9 2i 3r 3f 4t 5w k 2x 1g 0 0 0 0 0 0 0 0/ 1 2n 2s 66 4v 40 2t 4 21 7
  4x 5z 8k 1d 40 89 1d 45 m 4s 76 1u 4x 4m 7r 3h 4v p 1p 74 4i 3k j 66 5e 30 1h 0 0 0 0 0 0 0 0/ 0 65 2u 5u 5c 0 9r 6
  2v c 34 5l m 5t 5v 7d 3i 32 e 5j 4v 7j 1m 10 9e 1r 47 o 3d 7z 61 u 4i 2b k 5v 1i 0 0 0 0 0 0 0 0/ 1 2 8z 4q 36 0 1k
  a 5j 2 57 8 k 1d 0 8g u 3o b 15 a1 3w 4h 24 3x 6 4s l 5v 2x x 3t i 2t 2k 1t 1j 0 0 0 0 0 0 0 0/ 0 3j 6e 57 2a 5h 1o
  4 4h 7 4n 44 88 56 0 8w 49 6l f 4k 5m 5 1w 30 34 5h 3y h 4f 8o 18 46 0 1i 4b 50 1k 0 0 0 0 0 0 0 0/ 1 4h 8w 5r 5c
  5j 2s 4 6f 6 5h 9b 4e 4t 7q 5u 19 4u c 5r 2 1j q 0 5f 4o 41 m 2v 7e 7x 57 5p 7g 55 2s 1l 0 0 0 0 0 0 0 0/ 0 11 5u
  77 66 60 3r 6 b e 2x 8p 4z 4d g f 5k 5r f 1f 89 4y 0 0 z 4x 16 i 3c l 4g 6 0 58 17 2s 1m 0 0 0 0 0 0 0 0/ 1 5i 7h
  8a 29 20 8v 2a 1n d 64 2a f 5f 40 6k 2 5o n 3e 37 37 3u 0 2d 3r 4h 1n 0 0 0 0 0 0 0 0/ 0 4n 55 47 3f 5a 4k 2j 3d 9
  47 4x 4z 2i 0 5g 1s 2i a 4d 81 1s 21 0 5t 5i q c 4j 5y 51 a 0 6u 2s 3w 1o 0 0 0 0 0 0 0 0/ 1 4t 76 2u c 49 6k 4 37
  3 3v 2l 25 25 0 7c s 58 7 45 9m 5c 1d 4l 11 31 4o j 0 89 5s 36 39 7k 58 1g 1p 0 0 0 0 0 0 0 0/ 0 4d 4v w 1v 60 8g a
  4 8 3t 11 28 19 40 6l 2c 2v h 45 8o 5h 2o 2 3r c u 1q 0 0 0 0 0 0 0 0/ 1 4n 1g 4a n 0 3f 2 1h 3 4t 8q 1b 5z 0 25 23
  59 9 3v 3v 3g 1o 0 p 3y 5z i 47 80 5r 4n 53 7k 3k o 1r 0 0 0 0 0 0 0 0/ 0 45 35 6a 36 r 80 4j 66 4 4d e 1t 2j 0 2b
  a 4q o 3t 62 3i 26 z h 4i 1z 1s 0 0 0 0 0 0 0 0/ 1 47 35 6c 5q 1g 5u 1 m g 4j 3o 1x m 6r 3 4j 3j i 4t 36 4w 3q 0 1h
  2r 1d p 3v 4o 2u 4h 7i 4n 2q 3h 1t 0 0 0 0 0 0 0 0/ 0 3v 28 6i 2c i 27 4 5b 7 4d 26 6b 4 0 6s 6 5v 9 4j 4j 77 9 0
  85 3y 57 m 4t 7m 78 c 1l 7k 3 44 1u 0 0 0 0 0 0 0 0/ 1 45 3r 2t 54 4o 2a 51 4x 6 47 45 6c 3d 0 1v 19 36 a 4n f 3i t
  40 6j 49 2l 1v 0 0 0 0 0 0 0 0`;

export const GRAPH_2 = `
  0 9 4u 0 20 3 4c 3z 41 1 39 2p 0 32 q 3z j 3n 2 5o 4m 0 n 1h e 4w 1z 3 q 1u 0 51 z 3 4l l 6 59 1z 0 2n 37 14 5g n 9
  5p 4s 0 8 3j 3f d 34 a 0 0 0 1 0 0 0 1 b 0 0 0 0 0 0 0 0/ 0 4n r 3t 1h j h i 3y 3 4m 10 3g 4c 2m 1t r 4u 4 71 1c 0
  37 2w 1r 3 53 5 3h 2k 0 4c 1u 1 2u r 6 6a v 2g 37 2c 1j 55 2o 7 4c 57 0 5k 2q 11 h n 8 68 55 0 t 1x 4r e 9 9 70 3
  1j v 1e 3p 50 4n b 0 0 0 0 0 0 0 0 c 0 0 0 0 0 0 0 0/ 0 29 p k 48 2n 2q 3i 22 1 36 36 2m 3n 2y 4o 4j v 3 18 39 2r
  1a 2k 2z 1b 3 4 1g 32 9 5b 32 2a 53 1h 8 6o 36 30 2j 33 3y 3o 4b a 1 1 1 0 1 1 1 0 c 0 0 0 0 0 0 0 0 d 0 0 0 0 0 0
  0 0/ 1 8 3s 12 55 3c 1h 10 6n 2 1m 4v f 6 3d 4u 1c 4r 4 4e 35 2u 10 m 4u i 2n 5 2w 20 42 3g 4 3j 33 32 6 5t 3f c 3g
  21 h 5n 4f 7 1i 3a 1l 32 1d 2h 3 5j 8 i s 1h 4c 3k h 5b 17 9 3k 56 1a 3p 27 2x 4g 23 a 0 0 0 1 0 0 0 1 d 0 0 0 0 0
  0 0 0/ 0 4z 20 0 5k 16 2e 17 t 1 5y 22 3s g o 1v r 3w b 1z t 4d 2t 1f 2b 39 50 e 0 0 0 0 0 0 0 0/ 0 6f a 0 55 14 27
  3s 3d 1 15 18 3n 3u 3w 2c 1d 15 5 5e 3d 3y 4q 2c z 10 4p 7 4f 28 3x 63 3t 2v 3o 2g b 2v 1c 1s 5d 1z 1o 1q 5r f 0 0
  0 0 0 0 0 0/ 0 4b 3l 0 3f 31 1b 7 3t 5 6c 2k 3g 1j 2f 4a y 20 7 19 2s 2r v 2z a 5i 4s 9 s 1d 19 66 3p 4b 4o 3g b 4e
  54 44 5t 3v t c 1k g 0 0 0 0 0 0 0 0/ 1 3l 28 0 2v 2p 1c 4j 2e 5 43 56 19 d 3r 3h 26 56 7 3w g 44 2x z o 3z 2f b 3
  2u 2o 46 30 1b 2z 4s d 38 3z 26 51 1t 1j 1m 4a h 0 0 0 0 0 0 0 0/ 0 3y 3a 0 43 1y 1h 2t 4w 1 2m 1y 1t 17 1x v 4x 4p
  c 6e 48 2f 48 2g 4h m 69 i 0 0 0 0 0 0 0 0/ 1 5n s 0 2 2p 2w 56 4n 8 5p 3o 2p u 14 3y r 6m a 1p 55 1f 54 o 2r 5p 1c
  b 6v 4y 2d 2b 1d 1s 29 1w j 0 0 0 0 0 0 0 0/ 0 b 1n 0 4u 1a 33 3h 12 1 55 2w h 46 15 p 1o 61 6 0 m 4c 8 2t 4u 4x 5s
  7 39 1g k 1k 2o n 1f 6g k 0 0 0 0 0 0 0 0/ 0 b w 0 2r s 2j 13 4y 7 6k 2k 7 3u u 4v t 5y 9 5u 4u 4 32 38 o z 4o d 1k
  4a 2 2r 1s 3x 8 1f l 0 0 0 0 0 0 0 0/ 1 1r 13 0 1a x 3e i 3g 3 33 2l 35 61 3e b 4b 3e b e b 1c 31 3n 4 1d 20 m 0 0
  0 0 0 0 0 0/ 0 2b 1d 0 11 24 t w 1c 1 2 3h 34 35 11 2j 1h 1l 8 12 z 2u 3z 1q r 2n 4n d 66 4m q 3w 1b 3j 56 63 n 0 0
  0 0 0 0 0 0/ 1 37 j 0 10 3z b 2j 2a 6 41 3a 3u 2n 1f 41 k 6g b 3 l 1l 14 3m 8 1g 5o d 6g 4j r 38 2p 4m 31 4i o 0 0
  0 0 0 0 0 0/ 0 1f 1w 0 38 3v 3t 4u 12 a 4v 1r 21 5k 2o 2v 30 61 b 5x 29 2r 32 3k 14 2u 4d p 0 0 0 0 0 0 0 0/ 1 5n
  2f 0 23 1c 26 3h 4q 9 3y 4x 27 4e 9 4e v n b 8 3r 33 3q s h 1i 4v c 6q 1s 3z 2p 8 4l 4w 5m q 0 0 0 0 0 0 0 0/ 1 72
  4e 0 1c 3c 3q 1l 5g 5 3g n o 3o 17 n 5l 4t b 36 9 31 5q 1t 1q 3y 5f c 1s 6 i 2 16 4j z 62 r 0 0 0 0 0 0 0 0/ 0 64
  56 0 1w h 4t 3l 3k 6 5e 6 i g 2y v 5n 5v 7 1e 1a 2e 4c 3y m 3w 5u s 0 0 0 0 0 0 0 0/ 0 2f 1m 0 z 27 d 32 13 1 k 16
  4e 3u s 3r 3g 2c a 55 4c 4a 2e 15 41 1g 2g t 0 0 0 0 0 0 0 0/ 1 q 24 0 6 2 3k 5g 39 4 2x 1p 44 k 2v 1g z 6b b t 49
  2w 3x 26 4t 36 6 u 0 0 0 0 0 0 0 0/ 0 24 4d 0 28 2j 4c a 6m 8 16 4v h 17 23 4m 3e d d 5u 1v x 29 29 14 n b v 0 0 0
  0 0 0 0 0/ 1 66 k 0 1d 1i i 5m 5f 2 1r 1g 4 1 3o 4j 3i 18 w 0 0 0 0 0 0 0 0/ 0 n 2y 0 4c 1w 32 1g 5 3 6j 2e 23 1i
  37 3o 4q 2m 5 6m 2n 4e 3q 1k 46 d 33 x 0 0 0 0 0 0 0 0/ 1 1a 52 0 49 u 35 35 29 2 3v 49 1x 2g 16 30 4h j 9 8 1s 2f
  1r 2t 1p 2g 3m y 0 0 0 0 0 0 0 0/ 0 6c 19 0 5v 3k 20 5h 1u 5 4c l 1t 2m 1r 3s 5e 2n z 0 0 0 0 0 0 0 0/ 2 t 1v 0 2i
  3y 10 4k 42 7 3z 3t 2s 6 s 12 4s 1u c 4g 1j d 65 2s 1h 1d 5a d 3e 2d 7 6 3p 41 4h 2e 10 0 0 0 0 0 0 0 0/ 0 8 2v 0 r
  d 16 4o 1s 6 47 1e w 3a a 2w 5d 51 11 0 0 0 0 0 0 0 0/ 1 2q 1y 0 60 2y 1s e 7 2 2t 33 3i 5w 25 o 56 40 5 3r 4o 32
  5d 17 45 1a g 12 0 0 0 0 0 0 0 0/ 0 i 32 0 30 3p 3v 1e p 4 s h 4a 1p p 4h r 1l 13 0 0 0 0 0 0 0 0/ 2 1z 3c 0 2y 2f
  2c 1y 11 5 6o 4a z 18 1k 4t h 3v 7 9 1g 1f 55 2w 2l 1e 65 9 2c 1k 3q 4w 1y t 6 h 14 0 0 0 0 0 0 0 0/ 1 2y 3 0 43 28
  39 37 5l d 1 4q k 52 3v 44 59 1a 15 0 0 0 0 0 0 0 0/ 0 6q 2c 0 30 w 38 32 4z 5 18 8 k l 2h 21 0 e c 4m h 3e 32 1z
  3y 4j 38 16 0 0 0 0 0 0 0 0/ 2 3o 4l 0 1z 3r 2x 4j 1a 7 4k 4z 2g c 6 3t 4t 2 a 6j 3g d 31 2 t 4z 2y 17 0 0 0 0 0 0
  0 0/ 0 43 4t 0 t 11 b 5h 54 c 2d 4x j 5l p 15 5b 3r d 10 c 26 1x 36 4i 5d 3x 18 0 0 0 0 0 0 0 0/ 1 1l 25 0 2j 1o 3i
  4d 2d 5 14 54 4d 4l 3t 48 4n 69 b 1r i 6 1j 2l 4s 51 4v 19 0 0 0 0 0 0 0 0/ 0 3w p 0 1 3d 21 5h 4y 2 12 47 1r 4v 3l
  4a 4n 34 7 4a 4q 2a 2b q 3l 4z 2y 1a 0 0 0 0 0 0 0 0/ a 63 11 0 14 2p 4n 51 4a d 47 v 40 c 1k 12 5d 36 1b 0 0 0 0 0
  0 0 0/ 1 v 2c 0 11 1 34 4d 16 5 1u 47 2l 2p 1y 7 4t 15 b 12 5a j 1a 1 j 5b 2x 1c 0 0 0 0 0 0 0 0/ 0 6n 2l 0 2y 3b
  31 51 4n 7 4s 3o o 51 w 6 4d 19 c y 1l 3u 4a 3y 2x 4t 59 1d 0 0 0 0 0 0 0 0/ 2 0 2v 0 2q 6 4g 5d 26 a 23 2z 10 z 21
  4c 4j 1v d 3c 4j 3z 10 2u 2a 4z 50 1e 0 0 0 0 0 0 0 0/ 1 3l 43 0 3c 1c 3o 5b 1h 5 6d 7 2 2t 1b 6 5h 5z b 3a 1o 1j
  29 j 8 4n 6e 1f 0 0 0 0 0 0 0 0`;
