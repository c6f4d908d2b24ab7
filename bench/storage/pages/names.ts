import { rowAt, scatter } from './rows.ts';

/** Names in one script, and what to look for in them. */
interface Names {
  nameAt(index: number): string;
  /** It is in one name of 2,000 at most. Outside Latin it is in the middle of a word, and made of the usual syllables. */
  readonly rare: string;
  /** The first keys of a search that many names match. */
  readonly common: string;
}

/** A name is a trade and two words of three syllables. */
function namesOf(syllables: string, trades: string, gap: string): Names {
  const parts = syllables.split(' ');
  const kinds = trades.split(' ');
  const word = (seed: number): string =>
    [0, 1, 2].map((place) => parts[scatter(seed * 3 + place) % parts.length]).join('');
  const rare = parts.slice(0, 4).join('');
  return {
    nameAt: (index) =>
      [
        kinds[index % kinds.length],
        word(index),
        index % 2000 === 7 ? parts[9] + rare : word(index + 7e6),
      ].join(gap),
    rare,
    common: kinds[0]!.slice(0, 2),
  };
}

const HAN = Array.from({ length: 600 }, (_, index) => String.fromCharCode(0x4e00 + index * 31)).join(' ');

export const NAMES: Record<string, Names> = {
  Latin: { nameAt: (index) => rowAt(index).title, rare: 'zephyr', common: 'ma' },
  Codes: { nameAt: (index) => `${rowAt(index).title} P${100_000 + index}`, rare: '154321', common: '15' },
  Chinese: namesOf(HAN, '食品公司 商店 超市 药房 餐厅 贸易公司', ''),
  Japanese: namesOf(
    'ヤ マ ダ カ ワ サ キ ナ ト ミ 山 田 川 本 中 の さ く ら 井 藤 森',
    '株式会社 商店 食堂 薬局 酒店 工房',
    '',
  ),
  Korean: namesOf(
    '한 빛 서 울 대 성 우 리 동 남 제 일 신 화 미 래 삼 광 진 영 호 수',
    '주식회사 상회 식당 약국 마트 상사',
    '',
  ),
  Thai: namesOf(
    'สม ชัย ศรี ทอง บุญ มี สุข ใจ ดี วัน นา พร แก้ว คำ รุ่ง เรือง กิจ ไทย ชล มณี รัก ษา',
    'ร้าน บริษัท ตลาด ห้าง ครัว สวน',
    '',
  ),
  Arabic: namesOf(
    'مح سل نو را حم عب كر يم فا طم زي دان جم يل سع يد خا لد بر كة صا من',
    'الشركة مخبز مطعم صيدلية سوق مكتبة',
    ' ',
  ),
};
