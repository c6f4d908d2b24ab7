// What a search must find, wherever it runs: on a device, on the server and in a list over an array.

/**
 * A name, the searches that find it, and those that do not. A list over an array also looks in the middle of
 * Latin words, and so finds the name by the searches in the fourth place too.
 */
export const CASES = [
  [
    '北京同仁堂大药房',
    ['同仁', '堂', '房', '北京同仁堂大药房', '仁堂大', '药房 北京'],
    ['仁同', '同堂', '同仁大药'],
  ],
  ['大山田中 田中町', ['山田中', '田中町'], ['山田中町']],
  ['𠮷野家 葛\u{e0100}飾店', ['𠮷', '𠮷野', '𠮷野家', '葛飾', '飾店'], ['𠮟', '家葛']],
  ['第12号倉庫Bravo', ['12号', '12', '号倉', '庫bra', 'bravo', '１２号'], ['1号', '第2']],
  ['株式会社ヤマダガス', ['やまだ', 'ﾔﾏﾀﾞ', 'タ\u3099カ\u3099ス', '社ヤマ', 'ガ'], ['ヤマタ', 'カス', 'か']],
  ['ｽｰﾊﾟｰ霞ヶ関', ['スーパー', 'ぱー', '霞ケ関'], ['スーバー', 'ハ']],
  ['서울우유협동조합', ['우유', '협', '우유협동'.normalize('NFD')], ['우윤', '혀', '조하']],
  ['한빛약국'.normalize('NFD'), ['빛약', '국'], ['야구']],
  ['ร้านข้าวมันไก่น้ำใส', ['ข้าวมัน', 'ไก่', 'ม', 'น\u0e4d\u0e49าใส'], ['ขาว', 'มน', 'มิน', 'าใส']],
  ['ຮ້ານກາເຟລາວ', ['ກາເຟ', 'ລ'], ['ຮານ']],
  ['ហាង\u200bកាហ្វេ\u200bភ្នំពេញ', ['កាហ្វេ', 'ហាងកាហ្វេ', 'ពេញ'], ['កហ']],
  ['ရွှေလက်ဖက်ရည်ဆိုင်', ['လက်ဖက်', 'ဆိုင်'], ['လကဖ']],
  ['བོད་ཀྱི་ཚོང་ཁང་', ['ཚོང', 'ཚོང་ཁང', '་ཁ'], ['ཚང']],
  ['صَيْدَلِيَّة الشِّفَاء', ['صيدلية', 'صيدليه', 'شفاء', 'الشفا', 'دل', 'صيـــدل', 'ﺻﻴﺪﻟﻴﺔ'], ['سيدل']],
  ['مؤسسة أحمد مصطفى', ['احمد', 'إحمد', 'مصطفي', 'موسسه', 'ا\u0654حمد'], ['محمد']],
  ['مطعم ريان', ['الريان', 'المطعم'], ['الطعم', 'الري']],
  ['عبد الكريم وعبدالله', ['عبدالكريم', 'عبد الله', 'کریم'], ['عبدالرحيم']],
  [
    'کتاب\u200cفروشی ۱۴۰۲',
    ['كتابفروشي', 'فروش', 'کتاب\u200cفرو', '1402', '١٤٠', '१४'],
    ['گتاب', '1403'],
    ['402'],
  ],
  ['لاہور بیکری والے', ['لاهور', 'بيكري', 'والی'], ['پیکری']],
  ['הַמַּאֲפִיָּה שֶׁל כֹּהֵן בע״מ', ['מאפיה', 'המאפ', 'כהן', 'כהנ', 'פי', 'בע"מ'], ['כוהן']],
  ['ज\u093cायका किराना भंडार', ['जायका', '\u095bायका', 'राना', 'भँडार'], ['करना', 'कीराना']],
  ['लक्\u200dष्मी स्टोर', ['लक्ष्मी', 'क्\u200cष्'], ['लकषमी']],
  ['கொழும்பு கடை', ['கொழு'.normalize('NFD'), 'ம்பு'], ['கெ', 'கழ']],
  ['കൃഷ്ണൻ ৭৮৬', ['ണന്\u200d', '786', '๗๘'], ['787']],
  ['Valve K20417 750ml', ['20417', '204', 'k204', 'ml', '750m', 'Ｋ２０'], ['k750', 'v20'], ['0417', '50ml']],
  ['Kühn Getränke', ['getraenke', 'getranke', 'GETRÄNKE', 'kuehn', 'kuhn', 'kue'], ['kuahn'], ['tränke']],
  ['Schroeder', ['schröder', 'schro\u0308d', 'schroed'], ['schroder']],
  ['Schroder', ['schröder', 'schroder'], ['schroeder']],
  ['Søren Ålborg', ['soren', 'soeren', 'sören', 'aalborg', 'alborg'], ['saren']],
  ['Białystok Đorđe Œuvre Groß', ['bialystok', 'dorde', 'oeuvre', 'gross', 'GROẞ'], ['biaxy']],
  ['Wasser\xadwerk', ['wasserwerk', 'werk', 'wasser\xadw'], ['wasserk']],
  ['ΚΑΦΈΣ Йошкар Ёж', ['καφες', 'καφεσ', 'йош', 'и\u0306ош', 'еж'], ['иош']],
  [
    'D’Arcy 1/2 50% (a|b) ☕\ufe0f',
    ["d'arc", '½', '50%', '(a|b)', '☕', '|'],
    ['5%', 'd-arcy', '.', '\\', '[a]'],
  ],
  [
    'x9abcdefghijklmnopqrstuvwxyz0',
    ['9abcdefghijklmnopqrstuvwxyz', 'abcdefghijklmnopqrstuvwxyz0', '0'],
    ['abcdefghijklmnopqrstuvwxyy'],
  ],
];

/** The cases that `find(search)`, which returns the names that it finds, gets wrong. */
export async function failedCases(find, { anywhere = false } = {}) {
  const failed = [];
  for (const [name, hits, misses, inWords = []] of CASES) {
    for (const search of [...hits, ...misses, ...inWords]) {
      const isExpected = hits.includes(search) || (anywhere && inWords.includes(search));
      if ((await find(search)).includes(name) !== isExpected) failed.push({ name, search, isExpected });
    }
  }
  return failed;
}
