import { describe, expect, test } from "vitest";
import { UsageError } from "../src/support/errors.js";
import { decode, decodeText } from "../src/support/text.js";
import { savedAs } from "./support/legacy-text.js";

const JAPANESE =
  "表計算ソフト 山田太郎 佐藤 鈴木花子 東京 大阪府 馬 豚 自動車 乗り物 りんご ポンプ 能力 渡邊 株式会社 男 田中 北";
const RUSSIAN = "Иван Москва Петрова яблоко Санкт-Петербург да Ольга ОТДЕЛ лошадь Смирнов вода";
const NAMES = [
  ["shift_jis", `${JAPANESE} ﾔﾏﾀﾞ ﾄｳｷｮｳ 髙橋 ①番 A型`],
  ["euc-jp", JAPANESE],
  ["iso-2022-jp", JAPANESE],
  [
    "gbk",
    "北京 张伟 王芳 上海市 汽车 马 苹果 有限公司 中国 这是一个测试 重庆 赵云 动物 我们的产品",
  ],
  ["big5", "台北 陳志明 高雄市 汽車 馬 蘋果 有限公司 許功蓋 林美玲 大 這是一個測試 動物"],
  [
    "cp949",
    "서울 김민수 이영희 부산광역시 자동차 말 사과 주식회사 똠방각하 대한민국 학교 동물 있습니다 りんご みかん",
  ],
  ["cp1251", RUSSIAN],
  ["koi8-r", RUSSIAN],
  ["cp1250", "Łódź Wałęsa Gdańsk Zając Michał Wrocław Świętokrzyska Dąbrowski Żywiec Poznań"],
  ["cp1250", "Dvořák Jiří Černý Plzeň Němec Přerov Růžena kočka Kovář Břeclav Děčín Šťastný"],
  ["cp1253", "Αθήνα Γιώργος Μαρία Θεσσαλονίκη άλογο νερό Παπαδόπουλος ΕΛΛΑΔΑ Κρήτη"],
  ["cp1254", "İstanbul Yılmaz Erdoğan Şahin Ayşe Eskişehir Diyarbakır ışık Çağlar Muğla Aydın"],
].map(([encoding, names]) => [encoding, names.split(" ")]);

const WESTERN = `José Müller €5 5€ “quoted” ‘a’ it’s Hämäläinen François Søren Ångström São Conceição
  Muñoz ¿Qué? Straße „groß“ «\xa0café\xa0» “CAFÉ” Zoë Brontë naïve crème fenêtre cœur città perché è
  così 20°C 5µm m² m³ ½ £10 ©2020 Acme® Acme™ 1–2 a—b wait… nº ±3 3×4 §2 Škoda ÉCOLE AÇÃO Tromsø à`;

const listOf = (names) => `id,name\n${names.map((name, id) => `${id},${name}\n`).join("")}`;
const ASCII_ROWS = "7,a row of plain words\n".repeat(5000);

describe.each(NAMES)("%s", (encoding, names) => {
  test("a lone name is read right or doubted, in a short file and at the end of a long one", () => {
    for (const name of names) {
      for (const [text, line] of [
        [listOf([name]), 2],
        [ASCII_ROWS + listOf([name]), 5002],
      ]) {
        const decoded = decode(savedAs(encoding, text), "a.csv");
        if (decoded.text !== text) expect(decoded.doubt?.line, name).toBe(line);
      }
    }
  });

  test("a list of names is read right", () => {
    const text = ASCII_ROWS + listOf(names);
    expect(decode(savedAs(encoding, text), "a.csv").text === text).toBe(true);
  });

  test("with the encoding named, every name is read right", () => {
    for (const text of names.map((name) => listOf([name]))) {
      expect(decode(savedAs(encoding, text), "a.csv", encoding).text).toBe(text);
    }
  });
});

test.each(NAMES.slice(0, 3))("a Japanese list in %s needs no warning", (encoding, names) => {
  expect(decode(savedAs(encoding, listOf(names)), "a.csv").doubt).toBeUndefined();
});

test("a single ordinary word in Shift-JIS is read right", () => {
  for (const text of JAPANESE.split(" ").map((name) => `(make a |${name}|)\n(make a ${name})\n`)) {
    expect(decode(savedAs("shift_jis", text), "a.ops").text).toBe(text);
  }
});

test("ordinary Western words are read as Windows-1252 without a warning, alone and together", () => {
  const words = WESTERN.split(/[ \n]+/);
  const phrases = ["He said “I am a cat”, and left.\n", "Är du här?\n", "« À l’été »\n"];
  for (const text of [
    listOf(words),
    ...phrases,
    ...words.map((word) => `(make a |${word}| ${word})\n`),
  ]) {
    expect(decode(savedAs("cp1252", text), "a")).toEqual({ text, encoding: "windows-1252" });
  }
});

test.each([0x81, 0x93, 0xa0, 0xe9, 0xff])("UTF-8 stays UTF-8 beside the stray byte %i", (byte) => {
  for (const name of ["José", "東京", "Иван"]) {
    const bytes = Buffer.concat([Buffer.from(`${name}\nx`), Buffer.of(byte)]);
    const { text, doubt } = decode(bytes, "a");
    expect([text.slice(0, -1), doubt]).toEqual([`${name}\nx`, undefined]);
  }
});

test.each([
  ["utf-8", "José Müller 大阪"],
  ["cp1252", "José Müller François"],
])("a Shift-JIS row in a file of %s is doubted", (encoding, names) => {
  const rows = names.split(" ").flatMap((name) => Array.from("abcdefghij", (end) => name + end));
  const bytes = Buffer.concat([
    savedAs(encoding, listOf(rows)),
    savedAs("shift_jis", "9,東京都\n"),
  ]);
  expect(decode(bytes, "a").doubt?.line).toBe(32);
});

test("a Japanese file that is cut off inside a character is doubted there", () => {
  const bytes = savedAs("shift_jis", listOf(JAPANESE.split(" "))).subarray(0, -2);
  expect(decode(bytes, "a")).toMatchObject({ encoding: "shift_jis", doubt: { line: 19 } });
});

test("a warning names the file, the line, the guess, a sample and the option", () => {
  const heard = [];
  decodeText(savedAs("euc-jp", "name\r\n山田\r\n"), "a.csv", { onWarning: (it) => heard.push(it) });
  expect(heard).toEqual([expect.stringMatching(/^a.csv:2: warning: .*euc-jp.*"山田".*--encoding/)]);
});

describe("a named encoding", () => {
  test.each([
    ["shift_jis", "山田", "Shift_JIS shift-jis SJIS cp932 windows-31j ms932"],
    ["euc-jp", "山田", "EUC-JP eucjp ujis"],
    ["iso-2022-jp", "山田", "ISO-2022-JP jis"],
    ["gbk", "张伟", "gbk gb2312 gb18030 cp936"],
    ["cp949", "서울", "cp949 euc-kr uhc"],
    ["cp1251", "Иван", "cp1251 windows-1251"],
    ["cp1252", "Þór €", "latin1 latin-1 ISO-8859-1 cp1252"],
    ["utf-16le", "山田太郎さん", "utf-16 UTF16LE ucs-2"],
    ["utf-16be", "山田太郎さん", "utf-16be"],
    ["utf-32le", "山田", "utf-32"],
  ])("%s goes by its usual names, and is not doubted", (encoding, word, names) => {
    for (const name of names.split(" ")) {
      const { text, doubt } = decode(savedAs(encoding, `${word}\n`), "a", name);
      expect([text, doubt], name).toEqual([`${word}\n`, undefined]);
    }
  });

  test.each(["shift_jis", "gbk", "cp1251", "latin1", "utf-16"])("%s leaves Unicode be", (name) => {
    for (const text of ["plain\n", "東京\n", "José\n", "Иван\n", "£5\n"]) {
      for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")]) {
        const decoded = decode(bytes, "a", name);
        expect([decoded.text, decoded.doubt]).toEqual([text, undefined]);
      }
    }
  });

  test("wins over UTF-8 that may be chance, and says so", () => {
    const { text, doubt } = decode(savedAs("gbk", "谢\n"), "a", "gbk");
    expect([text, doubt.message]).toEqual(["谢\n", expect.stringContaining('UTF-8, with "л"')]);
  });

  test.each(["shift_jis", "utf-8"])("refuses bytes that %s lacks, with their line", (name) => {
    const bytes = Buffer.from("a\r\nb\r\ncaf\xe9,1\r\n", "latin1");
    expect(() => decode(bytes, "a.csv", name)).toThrow(/^a.csv:3: "caf.*not valid in/);
  });

  test("that does not exist is refused, with a suggestion", () => {
    const naming = (name) => () => decode(Buffer.from("a"), "a", name);
    expect(naming("shift_jsi")).toThrow(/Did you mean shift_jis\?/);
    for (const name of ["base64", "", "constructor"]) expect(naming(name)).toThrow(UsageError);
  });
});

test("UTF-32 is known by its mark", () => {
  expect(decode(savedAs("utf-32le", "\ufeff山田\n"), "a").text).toBe("山田\n");
});
