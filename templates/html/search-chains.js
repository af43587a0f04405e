// Made by lietables: the chains of embeddings that the subalgebras of a query can mean.
//
// A step breaks the simple factor at a `place` by the embedding with an `id`; or takes the `diagonal` of two places;
// or keeps the factors at the places `kept`, and so many `u1s`. A chain has its `steps`, and the `words` that make
// `branch` take the same ones.
"use strict";
(() => {
  const { Refusal, Type, kindOf, isInAtlas } = atlas.search;
  const MOST_STEPS = 5;
  const MOST_STATES = 3000;
  const MOST_CHAINS = 4;
  const PATI_SALAM = Type.named("SU4xSU2xSU2");
  // The usual way down from each algebra that holds SO(10) and has no pattern of its own.
  const DESCENTS = { E8: ["E6", "SO10"], E7: ["E6", "SO10"], E6: ["SO10"] };
  const idOf = (type) => type.name.replace(/(SU|SO|Sp|U)(\d+)/g, "$1($2)");
  const wordOf = (id) => id.replace(/[()]/g, "");
  const isOrthogonal = (slug) => slug.startsWith("SO");

  class Chain {
    constructor(type) {
      Object.assign(this, { type, steps: [], words: [], stops: [type.html], notes: [], isStored: true });
    }

    with(changes) {
      return Object.assign(new Chain(this.type), this, changes);
    }

    then(type, step, words, stop = type.html) {
      return this.with({ type, steps: [...this.steps, step], words: [...this.words, ...words], stops: [...this.stops, stop] });
    }

    // A step that only the command can take.
    thenByCommand(type, word) {
      return this.then(type, null, [word]).with({ isStored: false });
    }

    noting(...notes) {
      return this.with({ notes: [...this.notes, ...notes] });
    }

    breaking(place, { id, target }) {
      const { factors, u1s, isSimple } = this.type;
      const type = new Type([...factors.slice(0, place), ...target.factors, ...factors.slice(place + 1)], u1s + target.u1s);
      const word = isSimple ? wordOf(id) : `${place + 1}:${wordOf(id)}`;
      return this.then(type, { place, id }, [word], type.html + (id.match(/\[.*/)?.[0] ?? ""));
    }

    // The places of the target's factors among ours, if we have them all. Equal factors keep their order.
    placesOf(target) {
      const free = [...this.type.factors];
      const places = target.factors.map((slug) => {
        const place = free.indexOf(slug);
        free[place] = null;
        return place;
      });
      return places.includes(-1) || target.u1s > this.type.u1s ? null : places;
    }

    // With the other factors dropped, and the rest in the target's order.
    keeping(target) {
      const kept = this.placesOf(target);
      const count = this.type.factors.length;
      const every = Array.from({ length: count + this.type.u1s }, (_, place) => place);
      const dropped = every.filter((place) => (place < count ? !kept.includes(place) : place >= count + target.u1s));
      const isReordered = kept.some((place, n) => place < kept[n - 1]);
      if (!dropped.length && !isReordered) return this;
      const words = [dropped.length && `drop:${dropped.map((place) => place + 1)}`, isReordered && target.name].filter(Boolean);
      const before = dropped.length ? this : this.with({ stops: this.stops.slice(0, Math.max(1, this.stops.length - 1)) });
      return before.then(target, { kept, u1s: target.u1s }, words);
    }
  }

  // The regular ones first, and of those the largest. Those of SO(4) are chains themselves.
  function maximalOf(slug) {
    if (!isInAtlas(slug) || slug === "SO4") return [];
    const found = atlas.algebras[slug].subalgebras.map((entry) => ({ ...entry, target: Type.named(entry.id.replace(/[[@].*/, "")) }));
    return found.sort((a, b) => (b.kind === "regular") - (a.kind === "regular") || b.target.total("dim") - a.target.total("dim"));
  }

  function oneStepOn(chain, admits = () => true) {
    return chain.type.factors.flatMap((slug, place) => maximalOf(slug).filter(admits).map((entry) => chain.breaking(place, entry)));
  }

  function diagonals(chain) {
    const { factors, u1s } = chain.type;
    const pairs = factors.flatMap((slug, second) => factors.flatMap((other, first) => (first < second && other === slug ? [[first, second]] : [])));
    return pairs.map((pair) => {
      const type = new Type(factors.filter((_, place) => place !== pair[1]), u1s);
      const numbers = pair.map((place) => place + 1);
      return chain.then(type, { diagonal: pair }, [`diagonal:${numbers}`]).noting(`Factors ${numbers.join(" and ")} become their diagonal.`);
    });
  }

  // The nearest chain of maximal steps that holds the target.
  function nearest(start, target, admits) {
    const seen = new Set();
    let chains = [start];
    for (let depth = 0; depth <= MOST_STEPS && seen.size < MOST_STATES; depth++) {
      const holding = chains.filter((chain) => chain.placesOf(target));
      if (holding.length) return holding.find((chain) => chain.type.shape === target.shape) ?? holding[0];
      chains = chains.flatMap((chain) => oneStepOn(chain, admits)).filter(({ type }) => {
        const isNew = !seen.has(type.shape);
        seen.add(type.shape);
        return isNew && type.total("rank") >= target.total("rank") && type.total("dim") >= target.total("dim");
      });
    }
    return null;
  }

  // The blocks of a classical algebra, which the command finds even where the atlas lists no subalgebras.
  function areBlocks(source, { factors, u1s }) {
    if (!source.isSimple) return false;
    const { family, size } = kindOf(source.factors[0]);
    const letters = [...new Set(factors.map((slug) => slug.replace(/\d+/, "")))].join();
    const filled = factors.reduce((sum, slug) => sum + kindOf(slug).size, 0);
    const isOne = factors.length === 1;
    if (family === "A" && letters === "SU") return u1s === 1 && factors.length <= 2 && filled + isOne === size;
    if (family === "A") return isOne && !u1s && filled === size && size > 6;
    if (family === "C" && letters === "Sp") return factors.length === 2 && !u1s && filled === size;
    if (letters === "SU") return "CD".includes(family) && isOne && u1s === 1 && 2 * filled === size;
    return "BD".includes(family) && letters === "SO" && factors.length + u1s <= 2 && filled + 2 * u1s + (isOne && !u1s) === size;
  }

  // Spelled SO(3) to SO(6), a subalgebra of SO(N) is diagonal blocks. Two that fill it are a maximal one, but for triality.
  function asOrthogonalBlocks(chain, typed) {
    const [slug] = chain.type.factors;
    const isMeant = chain.type.isSimple && [slug, ...typed.factors].every(isOrthogonal) && typed.name !== typed.usual.name;
    if (!isMeant || slug === "SO4" || typed.u1s > 1) return null;
    const spare = typed.factors.reduce((left, factor) => left - kindOf(factor).size, kindOf(slug).size - 2 * typed.u1s);
    if (spare < 0 || (typed.u1s && spare)) return null;
    const isMaximal = areBlocks(chain.type, typed) && !typed.u1s && slug !== "SO8" && isInAtlas(slug);
    return isMaximal ? null : [chain.thenByCommand(typed, typed.name)];
  }

  function asStored(chain, text, word) {
    const [slug] = chain.type.factors;
    const name = chain.type.isSimple && isInAtlas(slug) && Object.hasOwn(atlas.algebras[slug].names, text) && atlas.algebras[slug].names[text];
    if (!name) return null;
    const { factors, u1s } = atlas.algebras[slug].embeddings[name.embedding];
    const type = new Type(name.order.map((place) => factors[place]), u1s);
    const stop = word === "SM" ? word : type.html + (text.match(/[[@].*/)?.[0] ?? "");
    return [chain.then(type, { place: 0, id: text }, [word], stop).noting(...name.notes.map((note) => `${atlas.escape(note)}.`))];
  }

  function hasStandardModel(type) {
    if (!type.isSimple) return ["SU2xSU2xSU4", "SU3xSU3xSU3"].includes(type.shape);
    const { family, size } = kindOf(type.factors[0]);
    return family === "E" || (family === "A" && size >= 5) || ("BD".includes(family) && size >= 10);
  }

  function toStandardModel(chain, source, typed) {
    const hasPattern = ["SU5", "SO10", "E6"].includes(source.name) || !source.isSimple;
    const stored = (!chain.steps.length || !hasPattern) && asStored(chain, "sm", "SM");
    if (stored) return stored;
    if (!chain.steps.length && hasStandardModel(source)) return [chain.thenByCommand(typed, "SM")];
    // Every usual chain of a unified algebra ends at the same Standard Model.
    const usual = { SO10: ["SU5", "SU2xSU2xSU4"], E6: ["SO10", "SU5", "SU2xSU2xSU4", "SU3xSU3xSU3"] }[source.name] ?? [];
    const isUsual = usual.includes(new Type(chain.type.factors).shape) && chain.isStored && !chain.isChosen;
    if (!isUsual) throw new Refusal(`The search knows no Standard Model in ${chain.stops.join(" → ")}.`);
    const [direct] = toStandardModel(new Chain(source), source, typed);
    return [direct.with({ words: [...chain.words, "SM"], stops: [...chain.stops, "SM"] })];
  }

  function toPatiSalam(chain) {
    const stops = chain.type.u1s && chain.type.factors.length === 1 ? [chain.type.factors[0]] : [];
    stops.push(...(DESCENTS[chain.type.factors.join()] ?? []));
    const inSo10 = stops.reduce((current, stop) => toType(current, Type.named(stop))[0], chain);
    return toType(inSo10.with({ notes: chain.notes, isChosen: chain.isChosen }), PATI_SALAM);
  }

  function noSuchSubalgebra(source, html) {
    const command = atlas.command("subalgebras", source.name);
    return new Refusal(`The search finds no ${html} in ${source.html}. This command lists the maximal subalgebras: ${command}`);
  }

  function toType(chain, typed) {
    const source = chain.type;
    const target = typed.usual;
    const stored = asStored(chain, idOf(typed), typed.name) ?? asOrthogonalBlocks(chain, typed);
    if (stored) return stored;
    if (target.name !== typed.name) {
      const isKnown = source.factors.every(isInAtlas) && source.shape !== target.shape;
      // Of two SU(2)s, the command gives the name SO(3) to the one of higher index.
      const isReordered = typed.name === "SO3xSO3" && !isOrthogonal(source.name) && source.isSimple;
      const fitting = oneStepOn(chain).filter(({ type }) => type.shape === target.shape);
      if (isReordered && fitting.length === 1) return [chain.thenByCommand(typed, typed.name)];
      if (isKnown) return toType(chain.noting(`${typed.html} is written as ${target.html}.`), target);
    }
    if (source.shape === target.shape) return [chain.placesOf(typed) ? chain.keeping(typed) : chain.thenByCommand(typed, typed.name)];
    const maximal = [...oneStepOn(chain), ...diagonals(chain)].filter(({ type }) => type.shape === target.shape && type.name === type.usual.name);
    const inTypedOrder = source.isSimple ? [] : maximal.filter(({ type }) => type.name === target.name);
    if (maximal.length) return (inTypedOrder.length ? inTypedOrder : maximal).map((found) => found.keeping(target));
    if (areBlocks(source, typed)) return [chain.thenByCommand(typed, typed.name)];
    const withU1 = new Type(typed.factors, typed.u1s + 1);
    if (!isInAtlas(source.name) && areBlocks(source, withU1)) {
      return [chain.thenByCommand(withU1, withU1.name).thenByCommand(typed, `drop:${typed.factors.length + 1}`)];
    }
    if (target.shape === "SU2xSU3xU1" && !chain.steps.length && hasStandardModel(source)) {
      const note = `${target.html} is read as the Standard Model, with Q = T3 + Y.`;
      return toStandardModel(chain.noting(note), source, target);
    }
    const found = nearest(chain, target, ({ kind }) => kind === "regular") ?? nearest(chain, target);
    if (!found) throw noSuchSubalgebra(source, typed.html);
    // Where one regular step leaves only U(1)s to drop, as from SO(10) to SU(5), nothing much was chosen.
    const isChosen = found.steps.length > chain.steps.length + 1 || found.type.factors.length > target.factors.length;
    const note = `${target.html} is not maximal in ${source.html}, and other chains may give other rules.`;
    return [found.keeping(target).noting(note).with({ isChosen: chain.isChosen || isChosen })];
  }

  function toAlgebra(chain, source, { type, model, suffix, general }) {
    if (general) throw new Refusal("A subalgebra for general <var>N</var> lies in an algebra for general <var>N</var>.");
    if (model === "SM") return toStandardModel(chain, source, type);
    if (model === "Pati-Salam") return toPatiSalam(chain);
    if (model === "trinification") return asStored(chain, model, model) ?? [chain.thenByCommand(type, model)];
    if (type.factors.some((slug) => slug[0] === "U")) {
      const { family, size } = kindOf(chain.type.factors[0] ?? "U1");
      const isBlock = chain.type.isSimple && type.isSimple && "BCD".includes(family) && 2 * kindOf(type.name).size <= size;
      if (isBlock) return [chain.thenByCommand(type, type.name)];
      throw new Refusal("Write U(<var>N</var>) as SU(<var>N</var>)×U(1).");
    }
    if (!suffix) return toType(chain, type);
    const id = idOf(type) + suffix;
    const listed = chain.type.isSimple && maximalOf(chain.type.name).find((entry) => [entry.id, `${entry.id}[${entry.indices}]`].includes(id));
    const found = asStored(chain, id, wordOf(id)) ?? (listed && [chain.breaking(0, listed)]);
    if (!found) throw noSuchSubalgebra(chain.type, type.html + suffix);
    return found;
  }

  // Several, where a type does not tell which embedding is meant.
  function chainsOf(source, subalgebras) {
    let chains = [new Chain(source)];
    for (const subalgebra of subalgebras) {
      if (chains.some(({ type }) => type.factors.some((slug) => slug[0] === "U"))) throw new Refusal("A chain ends at U(<var>N</var>).");
      chains = chains.flatMap((chain) => toAlgebra(chain, source, subalgebra)).slice(0, MOST_CHAINS);
    }
    return chains.map((chain) => (chain.words.length ? chain : chain.with({ words: [chain.type.name] })));
  }

  // The stored embedding that a chain of one step is, whatever the order of its factors.
  function embeddingOf(source, chain) {
    const [first, ...rest] = chain.steps;
    const onlyReorders = (step) => step?.kept?.length === chain.type.factors.length && chain.stops.length === 2;
    if (!source.isSimple || !isInAtlas(source.name) || !first?.id || !rest.every(onlyReorders)) return null;
    const { names, embeddings } = atlas.algebras[source.name];
    return embeddings[names[first.id]?.embedding] ?? { id: first.id };
  }

  Object.assign(atlas.search, { chainsOf, embeddingOf });
})();
