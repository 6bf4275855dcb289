// Archives and workbooks.
#include "records/bytes/workbook.hpp"
#include "records/bytes/xml.hpp"
#include "support/packing.hpp"
#include "support/reader.hpp"

namespace windtail::test {
namespace {

class Packed : public Reader {
 protected:
  const std::string csv = hourly("load (kW)", 400, load);
  const std::string book = workbook({{{"Data", sheet_rows(csv)}}});
};

TEST_F(Packed, FilesGiveTheDigitsOfTheirText) {
  const Series plain = read(csv);
  const std::string two_streams = gzipped(csv.substr(0, 777)) + gzipped(csv.substr(777));
  for (const std::string& packed : {gzipped(csv), two_streams, zipped({{"a/b.csv", csv}}), book,
                                    zipped({{"b.xlsx", book}}), gzipped(book)}) {
    const Series series = read(packed);
    EXPECT_EQ(series.values, plain.values);
    EXPECT_EQ(series.time_s, plain.time_s);
  }
  EXPECT_EQ(look(zipped({{"b.xlsx", book}})).packing, "workbook in zip");
}

TEST_F(Packed, TheRecordsAreFoundAmongWhatPublishersPackWithThem) {
  const std::string archive = zipped({{"Metadaten_Geographie.txt", csv},
                                      {"README.md", "Hello"},
                                      {"__MACOSX/._produkt.txt", "x"},
                                      {"station.txt", "id,height\n1,10\n"},
                                      {"produkt.txt", csv}});
  EXPECT_THAT(read(archive).notes, Contains("read from the archive: produkt.txt"));
}

TEST_F(Packed, SeveralTablesInAnArchiveAreChosenOrJoinedByName) {
  const auto month = [](int number) {
    return "time,kW\n" + rows(day(2021, number, 1), kHourS, 3, [&](int) { return std::to_string(number); });
  };
  const std::string archive = zipped({{"2021/feb.csv", month(2)},
                                      {"2021/jan.csv", month(1)},
                                      {"gas.txt", month(3) + "x,y\n" + month(3).substr(8)}});
  EXPECT_THAT(refusal(archive),
              AllOf(HasSubstr("--member"), HasSubstr("2021/feb.csv, 2021/jan.csv, gas.txt")));
  EXPECT_THAT(read(archive, kDemand, {.member = "feb.csv"}).values, ElementsAre(2000, 2000, 2000));
  EXPECT_THAT(read(archive, kDemand, {.member = "*.csv"}).values,
              ElementsAre(1000, 1000, 1000, 2000, 2000, 2000));
  EXPECT_THAT(refusal(archive, kDemand, {.member = "gas.txt"}), HasSubstr("in.csv/gas.txt:5: column 1"));
  EXPECT_THAT(refusal(archive, kDemand, {.member = "gas.txy"}), HasSubstr("did you mean gas.txt?"));
  EXPECT_THAT(refusal(csv, kDemand, {.member = "a"}), HasSubstr("is for zip archives"));
}

TEST_F(Packed, ASheetIsChosenByItsRecordsOrByTheUser) {
  const std::string notes = sheet_rows("Made up\nrows,400\n");
  const std::string doubled = sheet_rows(hourly("load (kW)", 400, [](int i) { return 2 * load(i); }));
  EXPECT_EQ(read(workbook({{{"Notes", notes}, {"Empty", ""}, {"Data", sheet_rows(csv)}}})).values,
            read(csv).values);
  const std::string two = workbook({{{"House", sheet_rows(csv)}, {"Barn", doubled}}});
  EXPECT_THAT(refusal(two), HasSubstr("choose with --sheet: House, Barn"));
  for (const char* name : {"barn", "2"}) EXPECT_EQ(read(two, kDemand, {.sheet = name}).values[0], 400);
  EXPECT_THAT(refusal(two, kDemand, {.sheet = "Bran"}), HasSubstr("did you mean Barn?"));
  EXPECT_THAT(refusal(csv, kDemand, {.sheet = "1"}), HasSubstr("is for workbooks"));
}

TEST_F(Packed, CellsAreReadByTheirTypesAndStyles) {
  const std::string strings =
      "<si><t>Date</t></si><si><r><t>Load </t></r><r><t>(kW)</t></r><rPh><t>ro-do</t></rPh></si>";
  const auto row = [](int number, const char* time, const char* value) {
    return fmt::format(R"(<row r="{}"><c s="1"><v>42369</v></c><c s="2"><v>{}</v></c>{}</row>)", number, time,
                       value);
  };
  const std::string sheet =
      R"(<row r="3"><c t="s"><v>0</v></c><c t="str"><v>Time</v></c><c t="s"><v>1</v></c></row>)" +
      row(4, "0.5", R"(<c s="3"><v>1.234</v></c>)") +
      row(5, "0.54166666666666663", "<c><f>1/0</f><v>2.5</v></c>") +
      row(6, "0.58333333333333", R"(<c t="e"><v>#N/A</v></c>)") + row(7, "0.625", "<c><v>1E-3</v></c>");
  expect("CSV", workbook({{{"A", sheet}}, strings}), kDemand, "2015-12-31 12:00", {1234, 2500, 1});
  expect("CSV", workbook({{{"A", sheet}}, strings, true}), kDemand, "2020-01-01 12:00", {1234, 2500, 1},
         {.decimal = DecimalMark::kComma});
  EXPECT_THAT(refusal(workbook({{{"A", sheet + row(9, "0.75", "<c><f>1+1</f></c>")}}, strings})),
              HasSubstr("in.csv:9: column 3 (Load (kW)): \"formula without a stored value\""));
}

TEST(NumberFormats, TellDatesFromNumbers) {
  using enum records::CellStyle;
  for (const auto& [code, style] :
       std::vector<std::pair<const char*, records::CellStyle>>{{"General", kNumber},
                                                               {"0.00E+00", kNumber},
                                                               {"0.0 \"kWh/day\"", kNumber},
                                                               {"[Red]0\\h", kNumber},
                                                               {"[$-409]m/d/yy\\ h:mm\\ AM/PM;@", kDate},
                                                               {"[h]:mm", kTime},
                                                               {"mm:ss", kTime}})
    EXPECT_EQ(records::style_of_format(code), style) << code;
}

TEST_F(Packed, DamageAnywhereIsRefusedByNameOrChangesNothing) {
  const std::vector<double> values = read(csv).values;
  std::mt19937 random(1);
  for (const std::string& whole : {gzipped(csv), zipped({{"a.csv", csv}}), book}) {
    for (int trial = 0; trial < 40; ++trial) {
      std::string damaged = whole;
      const std::size_t at = 4 + random() % (whole.size() - 4);
      trial % 2 == 0 ? damaged.resize(at) : static_cast<void>(damaged[at] ^= 0x10);
      try {
        EXPECT_EQ(read(damaged).values, values) << at;
      } catch (const InputError& error) {
        EXPECT_THAT(error.origin().file, HasSubstr("in.csv")) << error.what();
      }
    }
  }
}

TEST_F(Packed, WhatUnpacksBeyondTheLimitIsRefused) {
  EXPECT_THAT(refusal(gzipped(gzipped(gzipped(gzipped(csv))))), HasSubstr("packed too many times"));
  const std::string twice = gzipped(zipped({{"a.csv", std::string(40 << 20, '\n')}}));
  EXPECT_THAT(refusal(twice), HasSubstr("unpacks to more than the limit of 32 MB"));
  EXPECT_THAT(refusal(workbook({{{"A", R"(<row r="2000000"/>)"}}})), HasSubstr("a row is out of place"));
  EXPECT_THAT(refusal(zipped({{"META-INF/manifest.xml", ""}})), HasSubstr("OpenDocument"));
}

TEST(Xml, EntitiesAndDeepNestingAreRefused) {
  const auto complaint = [](const std::string& xml) {
    return refusal([&] { records::XmlParser("a.xml", {}).feed(xml, true); });
  };
  EXPECT_THAT(complaint("<!DOCTYPE a [<!ENTITY b \"c\">]><a>&b;</a>"), HasSubstr("document type"));
  std::string deep;
  for (int i = 0; i < 200; ++i) deep += "<a>";
  EXPECT_THAT(complaint(deep), HasSubstr("nest too deeply"));
}

}  // namespace
}  // namespace windtail::test
