CREATE TABLE "DTFLGD" (
    "Participant" TEXT NOT NULL,
    "Status" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "ParticipantReference" TEXT NOT NULL,
    "InTransferDate" TEXT NULL,
    "ShareQuantity" INTEGER NOT NULL,
    "FractionalShareDenomination" INTEGER NOT NULL,
    "OutTransferDate" TEXT NULL,
    "IssueDate" TEXT NULL,
    "RejectionDate" TEXT NULL,
    "RejectionMessage" TEXT NOT NULL
);
CREATE TABLE "DTFPXY" (
    "AgentNumber" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "Participant" TEXT NOT NULL,
    "RecordDate" TEXT NULL,
    "MeetingDate" TEXT NULL,
    "ShareQuantity" INTEGER NOT NULL,
    "ExpandedAgentNumber" INTEGER NULL
);
CREATE TABLE "DTFRDI" (
    "Cusip" TEXT NOT NULL,
    "IsEligible" INTEGER NOT NULL,
    "MinimumQuantity" INTEGER NOT NULL,
    "IncrementQuantity" INTEGER NOT NULL,
    "IsSubjectToMinimumAuthorizedAmount" INTEGER NOT NULL
);
CREATE TABLE "DEPOTF" (
    "Participant" TEXT NOT NULL,
    "CountryCode" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "CheckDigit" TEXT NOT NULL,
    "SecurityDescription" TEXT NOT NULL,
    "ParticipantReference" TEXT NOT NULL,
    "DepositId" TEXT NOT NULL,
    "InTransferDate" TEXT NULL,
    "OutTransferDate" TEXT NULL,
    "InTransferQuantity" TEXT NOT NULL,
    "OutTransferQuantity" TEXT NOT NULL,
    "CertificateIssuanceDate" TEXT NULL,
    "FastBalanceIncreaseDate" TEXT NULL
);
CREATE TABLE "BDSDEP" (
    "IsTest" INTEGER NOT NULL,
    "UserReference" TEXT NOT NULL,
    "Addressee" TEXT NOT NULL,
    "SendingParticipant" TEXT NOT NULL,
    "CreateDate" TEXT NULL,
    "BranchId" TEXT NOT NULL,
    "SequenceNumber" INTEGER NOT NULL,
    "Status" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "ShareQuantity" TEXT NOT NULL,
    "ImageId" INTEGER NULL,
    "AccountPositionType" TEXT NOT NULL,
    "AccountSerialNumber" INTEGER NULL,
    "RouteDate" TEXT NULL,
    "RouteInstruction" TEXT NOT NULL,
    "OriginalCreateDate" TEXT NULL,
    "OriginalBranchId" TEXT NOT NULL,
    "OriginalSequenceNumber" INTEGER NULL,
    "ParticipantReference" TEXT NOT NULL
);
CREATE TABLE "APIBAL" (
    "Cusip" TEXT NOT NULL,
    "ReorganizationSubAccount" TEXT NOT NULL,
    "PledgeeBankNumber" INTEGER NULL,
    "AccountType" TEXT NOT NULL,
    "IssueType" TEXT NOT NULL,
    "SubIssueType" TEXT NOT NULL,
    "SettlementType" TEXT NOT NULL,
    "LastActivityDate" TEXT NULL,
    "ShareQuantity" INTEGER NOT NULL,
    "IsFractionalIssue" INTEGER NOT NULL,
    "Factor" TEXT NULL,
    "InterestRate" TEXT NULL,
    "MaturityDate" TEXT NULL,
    "Participant" TEXT NOT NULL,
    "LoanDate" TEXT NULL,
    "SerialNumber" TEXT NOT NULL,
    "TradeDate" TEXT NULL
);
CREATE TABLE "SLRBLC" (
    "IsTest" INTEGER NOT NULL,
    "UserReference" TEXT NOT NULL,
    "Addressee" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "IssueType" TEXT NOT NULL,
    "SubIssueType" TEXT NOT NULL,
    "StockLoanPosition" INTEGER NULL,
    "RepoPosition" INTEGER NULL
);
CREATE TABLE "FFSBST" (
    "IsTest" INTEGER NOT NULL,
    "UserReference" TEXT NOT NULL,
    "BankOrganizationId" INTEGER NOT NULL,
    "SettlingBankNumber" INTEGER NOT NULL,
    "LegalEntityAccountNumber" INTEGER NOT NULL,
    "GrossDebit" TEXT NOT NULL,
    "GrossCredit" TEXT NOT NULL,
    "NetDebit" TEXT NULL,
    "NetCredit" TEXT NULL,
    "BalanceSource" TEXT NOT NULL
);
