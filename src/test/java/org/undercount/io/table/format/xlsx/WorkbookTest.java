package org.undercount.io.table.format.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.io.table.LoadedTable;
import org.undercount.support.Tables;

/** The workbooks come from fastexcel, an independent writer. */
class WorkbookTest {
  @TempDir Path folder;

  private Path workbook(Consumer<Worksheet> filler) throws IOException {
    Path file = folder.resolve("t.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        var book = new org.dhatim.fastexcel.Workbook(out, "Test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Data");
      sheet.value(0, 0, "id");
      sheet.value(0, 1, "x");
      filler.accept(sheet);
    }
    return file;
  }

  @Test
  void keepsShownZerosAndFillsCellsMergedDown() throws IOException {
    Path file =
        workbook(
            sheet -> {
              sheet.value(1, 0, 6);
              sheet.style(1, 0).format("000").set();
              sheet.range(1, 0, 2, 0).merge();
              sheet.value(1, 1, 1.025);
              sheet.value(2, 1, 0.1234);
              sheet.style(2, 1).format("0.0%").set();
              sheet.inlineString(3, 0, "a \"b\"");
              sheet.value(3, 1, "NA");
            });
    assertThat(Tables.show(Tables.open(file)))
        .isEqualTo("id|x / 006|1.025 / 006|0.1234 / a \"b\"|");
    assertThat(Tables.read(file, Tables.with("decimal", "comma")).number(0, 1)).isEqualTo(1.025);
  }

  @Test
  void aDateOrAnUncalculatedFormulaIsNoNumber() throws IOException {
    LoadedTable table =
        Tables.read(
            workbook(
                sheet -> {
                  sheet.value(1, 0, "two\nlines");
                  sheet.value(1, 1, LocalDate.of(2024, 2, 1));
                  sheet.style(1, 1).format("dd.mm").set();
                  sheet.value(4, 0, "b");
                  sheet.formula(4, 1, "1+1");
                }));
    assertThatThrownBy(() -> table.number(0, 1, 0))
        .hasMessageContaining("t.xlsx, row 2, column 'x', value '2024-02-01'");
    assertThatThrownBy(() -> table.number(1, 1, 0))
        .hasMessageContaining("t.xlsx, row 5, column 'x', value '=1+1'");
  }

  @Test
  void asksWhichOfSeveralVisibleSheets() throws IOException {
    Path file =
        workbook(
            sheet -> {
              sheet.getWorkbook().newWorksheet("Notes").value(0, 0, "note");
              Worksheet hidden = sheet.getWorkbook().newWorksheet("Hidden");
              hidden.value(0, 0, "secret");
              hidden.setVisibilityState(VisibilityState.HIDDEN);
            });
    assertThatThrownBy(() -> Tables.open(file))
        .hasMessageContaining("the sheets 'Data', 'Notes'. Set input.sheet");
    assertThat(Tables.show(Tables.open(file, Tables.with("sheet", "notes")))).isEqualTo("note");
  }

  @Test
  void refusesASheetTooLargeToHold() throws IOException {
    Path file = workbook(sheet -> sheet.value(10_000, 16_000, "far"));
    assertThatThrownBy(() -> Tables.open(file)).hasMessageContaining("the limit is 64 MB");
  }

  @Test
  void keepsTimesOfDay() throws IOException {
    Path file =
        workbook(
            sheet -> {
              sheet.value(1, 0, LocalDateTime.of(2024, 2, 1, 9, 30));
              sheet.style(1, 0).format("yyyy-mm-dd").set();
              sheet.value(1, 1, 0.4375);
              sheet.style(1, 1).format("h:mm").set();
              sheet.value(2, 0, 1.5);
              sheet.style(2, 0).format("[h]").set();
              sheet.value(2, 1, 59);
              sheet.style(2, 1).format("d mmm").set();
            });
    assertThat(Tables.show(Tables.open(file)))
        .isEqualTo("id|x / 2024-02-01T09:30:00|10:30:00 / 36:00:00|1900-02-28");
  }

  /** Strict Open XML, with parts of other names, no styles and no content types. */
  private Path byHand(String cells) throws IOException {
    String link =
        "<Relationship Id='%s' Type='http://purl.oclc.org/ooxml/officeDocument/relationships/%1$s' Target='%s'/>";
    Map<String, String> parts =
        Map.of(
            "_rels/.rels",
                "<Relationships>"
                    + link.formatted("officeDocument", "/Book/main.xml")
                    + "</Relationships>",
            "Book/main.xml",
                "<x:workbook xmlns:x='strict' xmlns:r='strict'><x:sheets><x:sheet name='S' r:id='worksheet'/></x:sheets></x:workbook>",
            "Book/_rels/main.xml.rels",
                "<Relationships>"
                    + link.formatted("worksheet", "../my%20sheet.xml")
                    + link.formatted("sharedStrings", "WORDS.xml")
                    + "</Relationships>",
            "Book/words.xml",
                "<sst><si><r><t>i</t></r><r><t>d</t></r><rPh><t>no</t></rPh></si></sst>",
            "my sheet.xml",
                "<worksheet><sheetData><row><c t='s'><v>0</v></c><c t='inlineStr'><is> <t>_x0078_</t> </is></c></row>"
                    + cells
                    + "</sheetData></worksheet>");
    Path file = folder.resolve("t.xlsx");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }

  @Test
  void readsOtherWritersWorkbooks() throws IOException {
    Path file =
        byHand(
            "<row><c t='d'><v>2024-02-01T00:00:00</v></c><c><f t='shared' si='0'/><v>2.50</v></c></row>"
                + "<row r='5'><c t='b'><f>A1</f><v>1</v></c><c t='str'><f>A1</f><v/></c></row>"
                + "<row><c><f>1+1</f><v/></c><c t='e'><f>1/0</f><v>#DIV/0!</v></c></row>");
    assertThat(Tables.show(Tables.open(file)))
        .isEqualTo("id|x / 2024-02-01|2.5 / TRUE| / =1+1|#DIV/0!");
    assertThatThrownBy(() -> Tables.numbers(Tables.read(file), "x"))
        .hasMessageContaining("row 6, column 'x', value '#DIV/0!'");
  }

  @Test
  void refusesAStringThatIsNotThere() throws IOException {
    Path file = byHand("<row><c t='s'><v>2000000000</v></c></row>");
    assertThatThrownBy(() -> Tables.open(file)).hasMessageContaining("cut short or damaged");
  }
}
