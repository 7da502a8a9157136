package org.undercount.stats.dse.survey;

import java.io.Serializable;
import java.util.List;

/**
 * The census by domain and cell, for one set of keys. Domain d has the entries from {@code
 * starts[d]} up to {@code starts[d + 1]}, one for each cell that the census has in it, in the order
 * of the cells.
 *
 * @param domains the keys, and each domain's values of them, sorted as text. With no keys there is
 *     one domain, the nation. A value is empty for the rows that leave a key blank.
 * @param names each domain's name, which is empty if the census gives none
 * @param cells each entry's index among the frame's cells
 * @param census each entry's census count
 * @param imputed the whole-person imputations in each entry's count
 */
public record DomainCounts(
    Profiles domains,
    List<String> names,
    int[] starts,
    int[] cells,
    double[] census,
    double[] imputed)
    implements Serializable {}
