import '../shared/early/index.ts';
