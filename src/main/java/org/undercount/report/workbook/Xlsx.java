package org.undercount.report.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.text.WordUtils;
import org.dhatim.fastexcel.BorderSide;
import org.dhatim.fastexcel.BorderStyle;
import org.dhatim.fastexcel.PaperSize;
import org.dhatim.fastexcel.StyleSetter;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.undercount.core.Decimals;
import org.undercount.report.workbook.Sheet.Field;

/** Writes sheets as an Excel workbook. The same sheets always give the same bytes. */
public final class Xlsx {
  // The rows of a sheet, counted from 0.
  private static final int TITLE = 0;
  private static final int CAUTION = 1;
  private static final int GROUPS = 2;
  private static final int HEADINGS = 3;
  private static final int FIRST = 4;

  /** The rows that a sheet can hold, with room for its notes. */
  private static final int MOST_ROWS = Worksheet.MAX_ROWS - 100;

  // Widths are in characters, and heights in points.
  private static final int NUMBER_WIDTH = 13;
  private static final int WIDEST_TEXT = 50;
  private static final int WIDEST_NOTE = 150;
  private static final int LINE_HEIGHT = 15;

  private static final String HEADING_FILL = "FFE8EDF4";
  private static final String CAUTION_COLOR = "FFB4530A";
  private static final String DEFAULT_STYLE =
      "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>";

  /** A zip file must date its entries, and the present time would change its bytes. */
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private Xlsx() {}

  /**
   * Returns the workbook's file.
   *
   * @param caution a line that stands out under every title, or an empty text
   */
  public static byte[] of(String title, String caution, List<Sheet<?>> sheets) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(file, "Undercount", null)) {
      workbook.properties().setTitle(title);
      // The file is compressed when it is packed again.
      workbook.setCompressionLevel(0);
      for (Sheet<?> sheet : sheets) {
        // A tab's name is also written into a formula, where most signs have a meaning.
        String name = sheet.name().replaceAll("[^\\p{L}\\p{M}\\p{N},-]+", " ");
        write(sheet, caution, workbook.newWorksheet(name));
      }
    }
    return repacked(file.toByteArray());
  }

  private static <R> void write(Sheet<R> sheet, String caution, Worksheet out) {
    out.value(TITLE, 0, sheet.title());
    out.style(TITLE, 0).bold().fontSize(14).set();
    if (!caution.isEmpty()) {
      out.value(CAUTION, 0, caution);
      out.style(CAUTION, 0).bold().fontColor(CAUTION_COLOR).set();
    }
    List<R> rows = sheet.rows().subList(0, Math.min(sheet.rows().size(), MOST_ROWS));
    List<Field<R>> columns = sheet.columns();
    int[] widths = new int[columns.size()];
    for (int c = 0; c < widths.length; c++) {
      widths[c] = column(columns.get(c), rows, sheet.emphasis(), c, out);
      out.width(c, widths[c]);
    }
    headings(columns, out);
    List<String> notes = new ArrayList<>(sheet.notes());
    if (rows.size() < sheet.rows().size()) {
      notes.add(
          "A sheet has no room for the other "
              + Decimals.whole(sheet.rows().size() - rows.size())
              + " rows.");
    }
    notes(notes, FIRST + rows.size() + 1, IntStream.of(widths).sum(), out);
    out.freezePane((int) columns.stream().takeWhile(Field::isText).count(), FIRST);
    out.hideGridLines();
    out.repeatRows(GROUPS, HEADINGS);
    out.paperSize(PaperSize.A4_PAPER);
    out.pageOrientation("landscape");
    out.setFitToPage(true);
    out.fitToHeight((short) 0);
  }

  /** Writes a column's cells, and returns the width that they need. */
  private static <R> int column(
      Field<R> field, List<R> rows, Predicate<R> emphasis, int c, Worksheet out) {
    int longest = field.isText() ? field.title().length() : 0;
    for (int r = 0; r < rows.size(); r++) {
      Object value = field.value().apply(rows.get(r));
      if (value instanceof Double number && Double.isFinite(number)) {
        // Double.toString differs between JDKs.
        out.value(FIRST + r, c, new BigDecimal(Decimals.shortest(number)));
        longest = Math.max(longest, Decimals.whole(number).length());
      } else if (value instanceof String text && !text.isEmpty()) {
        out.value(FIRST + r, c, text);
        longest = Math.max(longest, text.length());
      }
      StyleSetter style = out.style(FIRST + r, c).format(field.isText() ? "@" : field.format());
      if (field.isText() && c > 0) {
        style.horizontalAlignment("left").indent(1);
      }
      if (emphasis.test(rows.get(r))) {
        style.italic();
      }
      if (r == rows.size() - 1) {
        style.borderStyle(BorderSide.BOTTOM, BorderStyle.THIN);
      }
      style.set();
    }
    return Math.min(WIDEST_TEXT, Math.max(NUMBER_WIDTH, longest + 3));
  }

  private static <R> void headings(List<Field<R>> columns, Worksheet out) {
    for (int c = 0, end; c < columns.size(); c = end) {
      String group = columns.get(c).group();
      end = c + 1;
      while (end < columns.size() && columns.get(end).group().equals(group)) {
        end++;
      }
      StyleSetter style = out.range(GROUPS, c, GROUPS, end - 1).style();
      style.bold().fillColor(HEADING_FILL).borderStyle(BorderSide.TOP, BorderStyle.THIN);
      if (!group.isEmpty()) {
        out.value(GROUPS, c, group);
        // Merged cells would look the same, but the library writes them in no fixed order.
        style
            .horizontalAlignment("centerContinuous")
            .borderStyle(BorderSide.BOTTOM, BorderStyle.THIN);
      }
      style.set();
    }
    for (int c = 0; c < columns.size(); c++) {
      Field<R> field = columns.get(c);
      out.value(HEADINGS, c, field.title());
      StyleSetter style = out.style(HEADINGS, c).bold().fillColor(HEADING_FILL).wrapText(true);
      style
          .horizontalAlignment(field.isText() ? "left" : "right")
          .indent(field.isText() && c > 0 ? 1 : 0);
      style.borderStyle(BorderSide.BOTTOM, BorderStyle.THIN).set();
    }
    out.rowHeight(HEADINGS, 2 * LINE_HEIGHT);
  }

  /** Writes the notes a line to a row. Each line runs on into the empty cells beside it. */
  private static void notes(List<String> notes, int firstRow, int tableWidth, Worksheet out) {
    int row = firstRow;
    for (String note : notes) {
      for (String line : WordUtils.wrap(note, Math.min(tableWidth, WIDEST_NOTE)).lines().toList()) {
        out.value(row, 0, line);
        out.style(row++, 0).fontSize(9).set();
      }
    }
  }

  /** Packs the file again, with its parts {@link #amended} and its entries all of one date. */
  @SuppressWarnings("deprecation") // Spark 3.5's Commons Compress has no builder of a ZipFile.
  private static byte[] repacked(byte[] file) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipFile in = new ZipFile(new SeekableInMemoryByteChannel(file));
        ZipOutputStream out = new ZipOutputStream(packed)) {
      for (ZipArchiveEntry part : Collections.list(in.getEntries())) {
        ZipEntry entry = new ZipEntry(part.getName());
        entry.setTimeLocal(ENTRY_TIME);
        out.putNextEntry(entry);
        try (InputStream xml = in.getInputStream(part)) {
          out.write(amended(part.getName(), new String(xml.readAllBytes(), UTF_8)).getBytes(UTF_8));
        }
      }
    }
    return packed.toByteArray();
  }

  /**
   * Amends three things that the library cannot be told. It records the present time. It names no
   * default style, of which openpyxl warns. And it gives every sheet the size of one cell, at which
   * some readers stop.
   */
  private static String amended(String part, String xml) {
    return switch (part) {
      case "docProps/core.xml" -> xml.replaceFirst("<dcterms:created.*</dcterms:created>", "");
      case "xl/styles.xml" -> xml.replace("</cellXfs>", "</cellXfs>" + DEFAULT_STYLE);
      default -> xml.replace("<dimension ref=\"A1\"/>", "");
    };
  }
}
