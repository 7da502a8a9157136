package org.undercount.table;

import java.io.IOException;

/** Placeholder until the layout is detected: comma-separated, with the header first. */
record Sample(Header header, CsvLayout layout) {
  static Sample best(Head head, ReadOptions options) throws IOException {
    Records records = head.records(head.start(null), ',');
    try {
      if (!records.next(Long.MAX_VALUE)) {
        throw head.error("the file is empty.");
      }
      int n = records.count;
      java.util.List<String> names = new java.util.ArrayList<>();
      int[] fields = new int[n];
      byte[] marks = new byte[n];
      for (int i = 0; i < n; i++) {
        names.add(new FieldDecoder(options).decode(records, i));
        fields[i] = i;
        marks[i] = '.';
      }
      return new Sample(
          new Header(head.place(records.offset()), names, false, options),
          new CsvLayout(',', records.nextOffset(), n, n, fields, marks, true));
    } catch (Records.Malformed e) {
      throw head.error(String.valueOf(e.getMessage()));
    }
  }
}
