// Changelogs are for users: each changeset's text, without commit hashes.
module.exports = {
  getReleaseLine: async ({ summary }) => `- ${summary.trim().replaceAll(/\n(?=.)/g, '\n  ')}`,
  getDependencyReleaseLine: async (_changesets, updated) =>
    updated.length === 0 ? '' : `- Uses ${updated.map(({ name, newVersion }) => `${name} ${newVersion}`).join(', ')}.`,
};
